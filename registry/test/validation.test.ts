import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integrityOf, packageTarball, tarballOf, tarOf } from "../../cli/test/support/tarball.ts";
import { publishBody } from "./support/client.ts";
import { sharedRegistry } from "./support/shared-registry.ts";

const registry = sharedRegistry({ args: ["--max-tarball-size", "100KB"] });

const MANIFEST = { name: "checked", version: "1.0.0" };
const PACKAGE_JSON = { path: "package/package.json", content: JSON.stringify(MANIFEST) };

const holding = (fields) => ({ tarball: packageTarball({ ...MANIFEST, ...fields }) });
const withEntry = (entry) => ({ tarball: tarballOf([PACKAGE_JSON, entry]) });
const storedFiles = () => fs.readdirSync(path.join(registry.dataDir, "storage"), { recursive: true });
const nested = (depth) => (depth === 0 ? {} : { inner: nested(depth - 1) });

test.each([
  "Capital",
  "_hidden",
  ".dot",
  "two words",
  "é",
  "a/b",
  "@scope",
  "@a/b/c",
  "../up",
  "fs",
  "x".repeat(215),
])("the name %s is refused", async (name) => {
  const { status, json } = await registry.owner.tryPublish({ ...MANIFEST, name });
  expect([status, json.message]).toEqual([400, expect.stringContaining("cannot be the name")]);
});

test.each(["1", "1.0", "v1.0.0", "01.0.0", "1.0.0+build", "latest", "../1.0.0"])(
  "the version %s is refused",
  async (version) => {
    const { status, json } = await registry.owner.tryPublish({ ...MANIFEST, version });
    expect([status, json.message]).toEqual([400, expect.stringContaining("is not a version")]);
  },
);

test.each([
  ["a wrong hash", { sent: { dist: { integrity: integrityOf("other") } } }, "integrity hash"],
  ["a wrong shasum", { sent: { dist: { shasum: "0".repeat(40) } } }, "integrity hash"],
  ["no hash", { sent: { dist: {} } }, "neither"],
  ["another name", holding({ name: "other" }), "`name` differs"],
  ["another version", holding({ version: "2.0.0" }), "`version` differs"],
  ["a hidden dependency", holding({ dependencies: { extra: "1" } }), "`extra` in `dependencies` differs"],
  ["an added dependency", { sent: { optionalDependencies: { extra: "1" } } }, "`extra` in"],
  [
    "another range",
    { ...holding({ peerDependencies: { a: "1" } }), sent: { peerDependencies: { a: "2" } } },
    "`a` in",
  ],
  ["a hidden script", holding({ scripts: { postinstall: "true" } }), "script `postinstall` differs"],
  ["a hidden command", holding({ bin: { tool: "index.js" } }), "`tool` in `bin` differs"],
  ["a private mark", holding({ private: true }), "marked private"],
  ["a list of dependencies", holding({ dependencies: ["a"] }), "must map names"],
  ["deep nesting", holding(nested(100)), "nests deeper"],
  ["a range as its tag", { tag: "1.x" }, "cannot be a tag"],
  ["an unknown access", { access: "secret" }, "access must be"],
  ["no archive", { tarball: Buffer.from("plain text") }, "not a gzipped tar"],
  ["a gzipped text", { tarball: gzipSync("plain text ".repeat(100)) }, "not a gzipped tar"],
  ["a cut archive", { tarball: gzipSync(tarOf([PACKAGE_JSON]).subarray(0, 520)) }, "not a gzipped tar"],
  ["a twice gzipped archive", { tarball: gzipSync(packageTarball(MANIFEST)) }, "compressed twice"],
  ["no package.json", { tarball: tarballOf([{ path: "package/index.js" }]) }, "no package.json"],
  ["a broken package.json", { files: { "package.json": "{" } }, "not a JSON object"],
  ["a second package.json", withEntry({ path: "other/./Package.json", content: "{}" }), "twice"],
  ["a path that climbs", withEntry({ path: "package/../../up.js" }), "leads outside"],
  ["an absolute path", withEntry({ path: "/absolute.js" }), "leads outside"],
  ["a link", withEntry({ path: "package/link", type: "symlink", target: "index.js" }), "neither a file"],
])("an upload with %s is refused, and leaves nothing", async (_, options, reason) => {
  const before = storedFiles();
  const { status, json } = await registry.owner.tryPublish(MANIFEST, options);
  expect([status, json.message]).toEqual([400, expect.stringContaining(reason)]);
  expect((await registry.owner.get("/checked")).status).toBe(404);
  expect(storedFiles()).toEqual(before);
});

test("an upload to another name, or of another length than it says, is refused", async () => {
  const body = publishBody(MANIFEST);
  expect((await registry.owner.put("/elsewhere", body)).json.message).toContain("name is not `elsewhere`");
  Object.values(body._attachments)[0].length++;
  expect((await registry.owner.put("/checked", body)).json.message).toContain("size");
});

test.each([200_000, 10_000_000])("a tarball of %i bytes is told the limit", async (size) => {
  const { status, json } = await registry.owner.tryPublish(MANIFEST, { tarball: randomBytes(size) });
  expect([status, json.message]).toEqual([413, expect.stringContaining("limit of 100 KiB")]);
});

test("metadata comes from the tarball, and the registry's own fields cannot be forged", async () => {
  const forged = {
    _npmUser: { name: "someone" },
    yanked: "no",
    dist: { tarball: "https://example.com/x.tgz" },
  };
  const manifest = { name: "honest", version: "1.0.0", main: "index.js" };
  const tarball = packageTarball({ ...manifest, ...forged }, { "binding.gyp": "{}" });
  await registry.owner.publish(manifest, { tarball, sent: { main: "other.js" } });
  const served = (await registry.owner.get("/honest")).json.versions["1.0.0"];
  expect(served).toMatchObject({ main: "index.js", hasInstallScript: true, _npmUser: { name: "publisher" } });
  expect(served.dist.tarball).toContain(registry.url);
  expect(served.yanked).toBeUndefined();
});

test("no body and no path makes the server fail", async () => {
  await registry.owner.publish({ name: "target", version: "1.0.0" });
  const keys = [
    "name",
    "versions",
    "_attachments",
    "dist-tags",
    "maintainers",
    "access",
    "reason",
    "hashes",
    "1.0.0",
  ];
  const body = fc.oneof(
    fc.jsonValue(),
    fc.dictionary(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 2 })),
  );
  const word = fc.oneof(
    fc.constantFrom("target", "1.0.0", "%00", "%", "__proto__", "constructor"),
    fc.webSegment(),
  );
  const shapes = ["/X", "/X/Y", "/X/-/Y", "/X/-rev/Y", "/-/package/X/dist-tags/Y", "/-/package/X/yanked/Y"];
  const others = [
    "/-/package/X/access",
    "/v8/artifacts/X?slug=Y",
    "/-/user/token/X",
    "/-/web/package/X?version=Y",
  ];
  const request = fc.record({
    method: fc.constantFrom("GET", "PUT", "POST", "DELETE"),
    url: fc
      .tuple(fc.constantFrom(...shapes, ...others), word, word)
      .map(([shape, x, y]) => shape.replace(/[XY]/g, (slot) => (slot === "X" ? x : y))),
    body,
  });
  const answered = fc.asyncProperty(request, async ({ method, url, body: sent }) => {
    const { status } = await registry.owner.request(method, url, {
      body: method === "GET" ? undefined : sent,
    });
    expect(status).toBeLessThan(500);
  });
  await fc.assert(answered, { seed: 9, numRuns: 400 });
});
