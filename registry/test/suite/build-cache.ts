import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";

export function buildCacheTests(site) {
  test("an artifact comes back from another replica with its headers, for token holders only", async () => {
    const content = randomBytes(1000);
    const headers = { "x-artifact-duration": "420", "x-artifact-tag": "signature" };
    expect((await site.owner[0].put("/v8/artifacts/abc?slug=shop", content, headers)).status).toBe(202);

    const [, reader] = site.through(await site.first.createToken({ user: "other", readOnly: true }));
    const found = await reader.get("/v8/artifacts/abc?slug=shop");
    expect(found.bytes).toEqual(content);
    expect(Object.fromEntries(found.headers)).toMatchObject(headers);
    expect((await reader.request("HEAD", "/v8/artifacts/abc?slug=shop")).status).toBe(200);
    expect((await reader.post("/v8/artifacts?slug=shop", { hashes: ["abc", "def"] })).json).toEqual({
      abc: { size: 1000, taskDurationMs: 420, tag: "signature" },
      def: null,
    });
    expect((await reader.get("/v8/artifacts/status")).json).toEqual({ status: "enabled", readOnly: true });
    expect((await reader.get("/v8/artifacts/abc?slug=elsewhere")).status).toBe(404);
    expect((await reader.put("/v8/artifacts/abc?slug=shop", Buffer.from("other"))).status).toBe(403);
    expect((await site.stranger[0].get("/v8/artifacts/abc?slug=shop")).status).toBe(401);
  });

  test("the cache of one of the registry's teams is its members' alone", async () => {
    await site.admin(["team", "add", "builders", "--user", "owner"]);
    await site.owner[0].put("/v8/artifacts/abc?slug=builders", Buffer.from("built"));
    expect((await site.owner[1].get("/v8/artifacts/abc?teamId=team_builders")).text).toBe("built");
    expect((await site.other[1].get("/v8/artifacts/abc?teamId=team_builders")).status).toBe(403);
  });

  test("the oldest artifacts make room, and one larger than the whole cache is refused", async () => {
    const hashes = ["first", "second", "third"];
    for (const [index, hash] of hashes.entries()) {
      await site.owner[index % 2].put(`/v8/artifacts/${hash}`, randomBytes(40_000));
    }
    expect((await site.owner[0].put("/v8/artifacts/huge", randomBytes(200_000))).status).toBe(413);
    const found = await Promise.all(hashes.map((hash) => site.owner[0].get(`/v8/artifacts/${hash}`)));
    expect(found.map(({ status }) => status)).toEqual([404, 200, 200]);
    expect((await site.owner[0].get("/metrics")).text).toContain("pkg_registry_build_cache_bytes 80000\n");
  });
}
