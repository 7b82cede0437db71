import { expect, test } from "vitest";
import { sharedRegistry } from "./support/shared-registry.ts";

const registry = sharedRegistry();

const REMOVED = {
  kind: "removed",
  entry: ".",
  name: "add",
  impact: "breaking",
  reason: "is no longer exported",
};
const report = (changes, more) => ({ formatVersion: 1, from: "1.0.0", changes, unjudged: [], ...more });

const fn = (name, effects = []) => ({
  ...{ kind: "function", name, visibility: "public" },
  type: { kind: "function", async: false, parameters: [], result: { kind: "int" }, effects },
});
const withModule = (name, module) => ({
  "dist/interface.json": JSON.stringify({
    ...{ formatVersion: 1, name },
    entries: { ".": { language: "corvid", types: {}, effects: {}, ...module } },
  }),
});

async function pageText(name, version) {
  const { status, text } = await registry.stranger.get(`/-/web/package/${name}?version=${version}`);
  expect(status).toBe(200);
  const plain = text
    .replace(/<[^>]+>/g, "")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
  return plain.replace(/\s+/g, " ");
}

test("an override shows in the metadata, the audit log and the page, and not in what installs read", async () => {
  const { owner, admin } = registry;
  const manifest = { name: "forced", version: "1.0.1", pkg: { formatVersion: 1 } };
  const pkg = { formatVersion: 1, allowBreaking: true, apiChanges: report([REMOVED]) };
  await owner.publish(manifest, { sent: { pkg } });
  expect((await owner.get("/forced")).json.versions["1.0.1"].pkg).toEqual(pkg);
  const short = await owner.get("/forced", { accept: "application/vnd.npm.install-v1+json" });
  expect(short.json.versions["1.0.1"].pkg).toEqual(manifest.pkg);
  expect((await admin(["audit", "forced"])).stdout).toMatch(
    /package\.publish +forced +1\.0\.1 \S+ --allow-breaking/,
  );

  const text = await pageText("forced", "1.0.1");
  expect(text).toContain("Published with --allow-breaking");
  expect(text).toContain("Since 1.0.0, as the publisher's pkg reported. The registry has not checked this.");
  expect(text).toContain("breaking add is no longer exported");
  expect(text).toMatch(/Signed ?by this registry/);
});

test("a long report is cut, keeping what is breaking, and its text stays text", async () => {
  const added = {
    ...REMOVED,
    kind: "added",
    impact: "compatible",
    reason: "x".repeat(5000),
    extra: { deep: 1 },
  };
  const markup = { ...REMOVED, name: "<script>1</script>", reason: "`<img src=x>`" };
  const apiChanges = report([...Array(300).fill(added), markup], { omitted: 9 });
  await registry.owner.publish({ name: "long", version: "2.0.0" }, { sent: { pkg: { apiChanges } } });
  const { json, text } = await registry.owner.get("/long/2.0.0");
  expect(json.pkg.apiChanges).toMatchObject({ omitted: 210, changes: { length: 100, 0: markup } });
  expect(text.length).toBeLessThan(50_000);
  expect((await registry.stranger.get("/-/web/package/long")).text).not.toMatch(/<script|<img/);
});

test.each([
  [{ allowBreaking: "yes" }, 400],
  [{ apiChanges: "none" }, 400],
  [{ apiChanges: report([{ ...REMOVED, impact: "mild" }]) }, 400],
  [{ apiChanges: report([], { from: "<b>" }) }, 400],
  [{ apiChanges: { formatVersion: 2 } }, 201],
])("publishing with %j gives %i", async (pkg, status) => {
  const answer = await registry.owner.tryPublish({ name: "notes", version: "1.0.0" }, { sent: { pkg } });
  expect(answer.status).toBe(status);
});

test("without a report, the stored interfaces are compared", async () => {
  const name = "plain";
  const publish = (version, exports) =>
    registry.owner.publish({ name, version }, { files: withModule(name, { exports }) });
  await publish("1.0.0", [fn("add"), fn("load")]);
  await publish("1.1.0", [fn("load", ["net"]), fn("save", ["fs.write"])]);
  await registry.owner.publish({ name, version: "1.2.0" });

  expect(await pageText(name, "1.0.0")).toMatch(/unknown effects.*There is no earlier release/);
  const text = await pageText(name, "1.1.0");
  expect(text).toMatch(/Since 1\.0\.0, by comparing.*breaking add.*breaking load.*net.*added save/);
  expect(text).toMatch(/Effects ?fs\.write ?net ?unknown effects On the publisher's word/);
  expect(text).not.toContain("--allow-breaking");
  expect(await pageText(name, "1.2.0")).toMatch(/unknown effects.*this version has no compiled interface/);
});

test("the effects that the compiler inferred are shown, for the version and for each export", async () => {
  const inferred = { onImport: ["env"], bindings: { load: { effects: ["net"] }, add: { effects: [] } } };
  const files = withModule("inferred", { exports: [fn("load"), fn("add")], inferred });
  await registry.owner.publish({ name: "inferred", version: "1.0.0" }, { files });
  const text = await pageText("inferred", "1.0.0");
  expect(text).toMatch(/Effects ?env ?net On the publisher's word/);
  expect(text).toMatch(/fn load\(\) -> int net fn add\(\) -> int no effects/);
});

const named = (id) => ({ kind: "named", id });
const value = (type) => [{ kind: "value", name: "v", visibility: "public", type }];

test.each([
  ["misshapen", () => ({ exports: [null, 7, { kind: "function", name: {} }], types: null })],
  [
    "circular",
    (n) => ({ exports: value(named("a")), types: { a: { kind: "alias", name: `A${n}`, type: named("a") } } }),
  ],
  [
    "doubling",
    (n) => {
      const level = (i) => ({
        kind: "union",
        members: i < 60 ? [named(`t${i + 1}`), named(`t${i + 1}`)] : [{ kind: n ? "int" : "bytes" }],
      });
      const types = Array.from({ length: 61 }, (_, i) => [
        `t${i}`,
        { kind: "alias", name: `T${i}`, type: level(i) },
      ]);
      return { exports: value(named("t0")), types: Object.fromEntries(types) };
    },
  ],
  ["endless", () => ({ exports: [{ ...fn("f"), type: { ...fn("f").type, parameters: { length: 1e15 } } }] })],
])("%s interfaces still get their page", async (name, module) => {
  for (const n of [0, 1])
    await registry.owner.publish({ name, version: `1.0.${n}` }, { files: withModule(name, module(n)) });
  expect(await pageText(name, "1.0.1")).toMatch(/could not be compared|Since 1\.0\.0/);
});
