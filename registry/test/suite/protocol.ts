import { expect, test } from "vitest";
import { integrityOf } from "../../../cli/test/support/tarball.ts";

const ABBREVIATED = "application/vnd.npm.install-v1+json";

export function protocolTests(site) {
  test("what one replica accepts, the other serves at once, under every spelling", async () => {
    const [here] = site.owner;
    const [, there] = site.stranger;
    expect((await there.get("/@spell/b")).status).toBe(404);
    await here.publish({ name: "@spell/b", version: "1.0.0" });

    for (const name of ["@spell/b", "@spell%2fb", "@spell%2Fb", "%40spell%2Fb"]) {
      const { dist } = (await there.get(`/${name}`)).json.versions["1.0.0"];
      expect(dist.tarball).toBe(`${site.second.url}/@spell/b/-/b-1.0.0.tgz`);
      for (const file of ["b-1.0.0.tgz", "@spell/b-1.0.0.tgz"]) {
        expect(integrityOf((await there.get(`/${name}/-/${file}`)).bytes)).toBe(dist.integrity);
      }
      expect((await there.get(`/${name}/latest`)).json.version).toBe("1.0.0");
      expect((await there.get(`/-/package/${name}/dist-tags`)).json).toEqual({ latest: "1.0.0" });
    }
    expect((await there.get("/@spell/b/-/b-2.0.0.tgz")).status).toBe(404);
  });

  test("abbreviated metadata holds what an install needs, and full metadata the rest", async () => {
    const manifest = { name: "both", version: "1.0.0", description: "Both", dependencies: { a: "^1" } };
    const files = { "README.md": "# Both\0 é" };
    await site.owner[0].publish({ ...manifest, scripts: { postinstall: "true" } }, { files });
    const [reader] = site.stranger;

    const short = await reader.get("/both", { accept: `${ABBREVIATED}; q=1.0, application/json; q=0.8` });
    expect(short.headers.get("content-type")).toContain(ABBREVIATED);
    expect(Object.keys(short.json)).toEqual(["name", "modified", "dist-tags", "versions"]);
    const { dist: _, ...version } = short.json.versions["1.0.0"];
    expect(version).toEqual({
      name: "both",
      version: "1.0.0",
      dependencies: { a: "^1" },
      hasInstallScript: true,
    });

    const full = (await reader.get("/both")).json;
    expect(full).toMatchObject({ description: "Both", readme: "# Both é", maintainers: [{ name: "owner" }] });
    expect(Object.keys(full.time)).toEqual(["created", "modified", "1.0.0"]);
  });

  test("metadata is compressed on request, and its ETag holds until the package changes", async () => {
    await site.owner[0].publish({ name: "tagged", version: "1.0.0" });
    const [, reader] = site.stranger;
    const packed = await reader.get("/tagged", { "accept-encoding": "gzip" });
    const plain = await reader.get("/tagged", { "accept-encoding": "gzip;q=0" });
    expect([packed, plain].map(({ headers }) => headers.get("content-encoding"))).toEqual(["gzip", null]);
    expect(packed.json).toEqual(plain.json);

    const condition = { "if-none-match": packed.headers.get("etag") };
    expect((await reader.get("/tagged", condition)).status).toBe(304);
    await site.owner[0].publish({ name: "tagged", version: "1.1.0" });
    expect((await reader.get("/tagged", condition)).json["dist-tags"].latest).toBe("1.1.0");
  });

  test("a published version can be neither replaced nor removed", async () => {
    const [owner] = site.owner;
    const manifest = { name: "fixed", version: "1.0.0" };
    await owner.publish(manifest);
    const before = (await owner.get("/fixed")).json;

    const again = await owner.tryPublish(manifest, { files: { "more.js": "" } });
    expect([again.status, again.json.code]).toEqual([409, "version-exists"]);
    expect((await owner.delete(`/fixed/-rev/${before._rev}`)).status).toBe(403);
    expect((await owner.put(`/fixed/-rev/${before._rev}`, { ...before, versions: {} })).status).toBe(403);
    const edited = {
      ...before.versions["1.0.0"],
      dependencies: { added: "*" },
      dist: { integrity: "sha512-x" },
    };
    await owner.put("/fixed", { ...before, versions: { "1.0.0": edited } });
    expect((await owner.get("/fixed")).json.versions).toEqual(before.versions);
  });

  test("a yanked version leaves the choice, keeps its tarball and its number, and can come back", async () => {
    const [owner] = site.owner;
    const [, reader] = site.stranger;
    for (const version of ["1.0.0", "1.1.0"]) await owner.publish({ name: "regret", version });
    await reader.get("/regret");
    await owner.put("/-/package/regret/yanked/1.1.0", { reason: "broken" });

    for (const accept of ["application/json", ABBREVIATED]) {
      const { json } = await reader.get("/regret", { accept });
      expect(Object.keys(json.versions)).toEqual(["1.0.0"]);
      expect(json).toMatchObject({
        "dist-tags": { latest: "1.0.0" },
        yanked: { "1.1.0": { yanked: "broken" } },
      });
    }
    expect((await reader.get("/regret/-/regret-1.1.0.tgz")).status).toBe(200);
    expect((await owner.tryPublish({ name: "regret", version: "1.1.0" })).status).toBe(409);
    expect((await owner.put("/-/package/regret/dist-tags/beta", "1.1.0")).status).toBe(400);

    await owner.put("/-/package/regret/yanked/1.0.0", {});
    expect(await reader.search("regret")).toEqual([]);
    await owner.delete("/-/package/regret/yanked/1.1.0");
    expect((await reader.get("/regret")).json["dist-tags"]).toEqual({ latest: "1.1.0" });
  });

  test("an edit from a stale copy of the document is refused", async () => {
    const [owner] = site.owner;
    await owner.publish({ name: "stale", version: "1.0.0" });
    const { json: copy } = await owner.get("/stale");
    await owner.put("/stale", { ...copy, versions: { "1.0.0": { deprecated: "old" } } });
    expect((await owner.put("/stale", copy)).status).toBe(409);
    expect((await owner.get("/stale/1.0.0")).json.deprecated).toBe("old");
  });

  test("search ranks names first, and takes its words literally", async () => {
    const [owner] = site.owner;
    await owner.publish({
      name: "about",
      version: "1.0.0",
      description: "All 100% Lantern",
      keywords: ["Light"],
    });
    for (const name of ["a-lantern-kit", "@find/lantern", "lantern"])
      await owner.publish({ name, version: "1.0.0" });

    expect(await owner.search("LANTERN")).toEqual(["lantern", "@find/lantern", "a-lantern-kit", "about"]);
    expect(await owner.search("lantern scope:find")).toEqual(["@find/lantern"]);
    expect(await owner.search("keywords:light")).toEqual(["about"]);
    expect(await owner.search("%")).toEqual(["about"]);
    for (const text of ["l_ntern", "' or 1=1 --", "nul\0byte", "!"])
      expect(await owner.search(text)).toEqual([]);
    const page = (await owner.get("/-/v1/search?text=lantern&size=1&from=1")).json;
    expect(page).toMatchObject({ total: 4, objects: [{ package: { name: "@find/lantern" } }] });
  });

  test("the standard library is served, and nobody can publish over it", async () => {
    const [owner] = site.owner;
    for (const name of ["db", "http", "io", "json"]) {
      const { dist, version } = (await owner.get(`/@stdlib/${name}/latest`)).json;
      const { bytes } = await owner.get(`/@stdlib/${name}/-/${name}-${version}.tgz`);
      expect(integrityOf(bytes)).toBe(dist.integrity);
      expect((await owner.get(`/-/web/package/@stdlib/${name}`)).text).toContain('class="export"');
    }
    expect((await owner.tryPublish({ name: "@stdlib/python", version: "9.0.0" })).status).toBe(403);
  });
}
