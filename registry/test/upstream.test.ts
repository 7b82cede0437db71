import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { MockRegistry, mockRegistry } from "../../cli/test/support/mock-registry.ts";
import { startRegistry } from "../../cli/test/support/registry.ts";
import { Sandbox } from "../../cli/test/support/sandbox.ts";
import { integrityOf, packageTarball } from "../../cli/test/support/tarball.ts";
import { client } from "./support/client.ts";

const box = new Sandbox();
const upstream = new MockRegistry();
const registry = {};
const caller = {};

const start = (maxAge, options) =>
  startRegistry(box, {
    args: ["--upstream", upstream.url, "--upstream-max-age", maxAge],
    env: { PKG_UPSTREAM_TOKEN: "upstream-token" },
    ...options,
  });

beforeAll(async () => {
  await upstream.start();
  upstream.token = "upstream-token";
  Object.assign(registry, await start("0s"));
  Object.assign(caller, client(registry.url, registry.token));
});
beforeEach(() => upstream.behave());
afterAll(() => Promise.all([upstream.stop(), box.dispose()]));

test("metadata points at this registry, follows upstream, and a tarball is fetched once", async () => {
  upstream.add({ name: "@far/lib", version: "1.0.0" }, { files: { "large.bin": randomBytes(5_000_000) } });
  const { dist } = (await caller.get("/@far/lib")).json.versions["1.0.0"];
  expect(dist.tarball).toBe(`${registry.url}/@far/lib/-/lib-1.0.0.tgz`);
  const downloads = await Promise.all([1, 2, 3].map(() => caller.get("/@far/lib/-/lib-1.0.0.tgz")));
  expect(downloads.map(({ bytes }) => integrityOf(bytes))).toEqual(Array(3).fill(dist.integrity));
  expect(upstream.requestsFor(/lib-1.0.0.tgz/)).toHaveLength(1);
  expect(upstream.requestsFor("/@far/lib").at(-1).status).toBe(304);

  upstream.add({ name: "@far/lib", version: "1.1.0" });
  expect((await caller.get("/@far/lib/latest")).json.version).toBe("1.1.0");
  expect((await caller.get("/@far/absent")).status).toBe(404);
  expect(JSON.stringify(upstream.requests)).not.toContain(registry.token);
});

test("what was fetched is still installed with upstream down, after a restart too", async () => {
  upstream.add({ name: "steady", version: "1.0.0", dependencies: { "steady-part": "^1" } });
  upstream.add({ name: "steady-part", version: "1.2.0" });
  const install = (url, cwd) => {
    box.write({ [`${cwd}/package.json`]: {} });
    return box.exec("npm", ["install", "steady", "--registry", url, "--cache", "cache"], { cwd });
  };
  expect(await install(registry.url, "first")).toMatchObject({ code: 0 });

  upstream.cut(/./);
  const restarted = await start("0s", { location: registry.location });
  expect(await install(restarted.url, "second")).toMatchObject({ code: 0 });
  expect(box.read("second/node_modules/steady-part/index.js")).toContain("steady-part@1.2.0");
  expect(await caller.get("/never-fetched")).toMatchObject({
    status: 502,
    json: { code: "server-upstream" },
  });
});

test("a stored copy is served when upstream fails, talks nonsense or hangs", async () => {
  upstream.add({ name: "shaky", version: "1.0.0" });
  const { text } = await caller.get("/shaky");
  upstream.fail("/shaky", 503, { times: 1 });
  upstream.intercept("/shaky", (_, response) => response.end("<html>Sign in</html>"), { times: 1 });
  upstream.stall("/shaky");
  for (let attempt = 0; attempt < 3; attempt++) expect((await caller.get("/shaky")).text).toBe(text);
  expect(upstream.requestsFor("/shaky")).toHaveLength(4);
});

test("fresh metadata is not asked for again, unless a lockfile names a newer version", async () => {
  const patient = client((await start("1h", { location: registry.location })).url);
  upstream.add({ name: "fresh", version: "1.0.0" });
  await patient.get("/fresh");
  upstream.add({ name: "fresh", version: "2.0.0" });
  expect((await patient.get("/fresh/latest")).json.version).toBe("1.0.0");
  expect((await patient.get("/fresh/-/fresh-2.0.0.tgz")).status).toBe(200);
});

test("a tarball that does not match its hash is neither served nor kept", async () => {
  const manifest = { name: "swapped", version: "1.0.0" };
  upstream.add(manifest).serve("/swapped/-/swapped-1.0.0.tgz", Buffer.from("something else"));
  const refused = await caller.get("/swapped/-/swapped-1.0.0.tgz");
  expect([refused.status, refused.json.message]).toEqual([502, expect.stringContaining("integrity")]);
  upstream.add(manifest);
  expect((await caller.get("/swapped/-/swapped-1.0.0.tgz")).bytes).toEqual(packageTarball(manifest));
});

test("upstream's metadata cannot send the registry to another server", async () => {
  const bystander = await mockRegistry();
  upstream.add({ name: "pointing", version: "1.0.0" }, { dist: { tarball: `${bystander.url}file.tgz` } });
  expect((await caller.get("/pointing/-/pointing-1.0.0.tgz")).status).toBe(200);
  expect(bystander.requests).toEqual([]);
});

test("a name or a scope that is published here, or owned by a team, is never asked of upstream", async () => {
  const names = [
    "shadowed",
    "private-one",
    "@ours/sibling",
    "@reserved/any",
    "@stdlib/http",
    "@stdlib/python",
  ];
  for (const name of [...names, "@stdlib/math"]) upstream.add({ name, version: "99.0.0" });
  // Fetched before the claim, so that a stored copy exists to be wrongly served.
  for (const name of ["shadowed", "@ours/sibling"])
    expect((await caller.get(`/${name}/99.0.0`)).status).toBe(200);
  await caller.publish({ name: "shadowed", version: "1.0.0" });
  await caller.publish({ name: "private-one", version: "1.0.0" }, { access: "restricted" });
  await caller.publish({ name: "@ours/first", version: "1.0.0" });
  expect((await caller.get("/@ours/sibling")).status).toBe(404);
  await registry.admin(["team", "add", "reserving", "--scope", "@reserved"]);

  upstream.requests.length = 0;
  const stranger = client(registry.url);
  for (const name of names) {
    const file = `${name.split("/").at(-1)}-99.0.0.tgz`;
    expect((await stranger.get(`/${name}`)).text).not.toContain("99.0.0");
    expect((await stranger.get(`/${name}/-/${file}`)).status).toBe(404);
  }
  expect(upstream.requests).toEqual([]);
  expect((await stranger.get("/@stdlib/math/latest")).json.version).toBe("99.0.0");
});
