// What npm's and pkg's audits get from the registry, with another registry behind it.
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { MockRegistry, mockRegistry } from "../../cli/test/support/mock-registry.ts";
import { startRegistry } from "../../cli/test/support/registry.ts";
import { Sandbox } from "../../cli/test/support/sandbox.ts";
import {
  ADVISORIES,
  advisory,
  KEYS,
  serveAdvisories,
  serveKeys,
  signingKey,
} from "../../cli/test/support/signing.ts";
import { client } from "./support/client.ts";
import { npmProject } from "./support/npm.ts";

const box = new Sandbox();
const upstream = new MockRegistry();
const upstreamKey = signingKey("SHA256:upstream");
const registry = {};
const owner = {};

const start = (behind, options) =>
  startRegistry(box, { args: ["--upstream", behind.url, "--upstream-max-age", "0s"], ...options });

function addSigned(mock, name, { key = upstreamKey, dist } = {}) {
  const manifest = { name, version: "1.0.0" };
  mock.add(manifest, { dist: { ...key.dist(manifest), ...dist } });
}

beforeAll(async () => {
  await upstream.start();
  serveKeys(upstream, upstreamKey);
  Object.assign(registry, await start(upstream));
  Object.assign(owner, client(registry.url, registry.token));
  await owner.publish({ name: "ours", version: "1.0.0" });
  await owner.publish({ name: "@acme/secret", version: "1.0.0" }, { access: "restricted" });
});
beforeEach(() => upstream.behave());
afterAll(() => Promise.all([upstream.stop(), box.dispose()]));

test("npm verifies our packages across a rotation, the standard library, and all that upstream has", async () => {
  const attestations = { url: `${upstream.url}-/npm/v1/attestations/far-signed@1.0.0` };
  addSigned(upstream, "far-signed", { dist: { attestations } });
  addSigned(upstream, "far-lost-key", { key: signingKey("SHA256:unlisted") });
  upstream.add({ name: "far-plain", version: "1.0.0" });
  upstream.add({ name: "far-ancient", version: "1.0.0" }, { dist: { integrity: undefined } });
  await owner.get("/far-plain");
  await registry.admin(["key", "rotate"]);
  await owner.publish({ name: "ours-later", version: "1.0.0" });

  const names = "ours ours-later @acme/secret @stdlib/json far-signed far-lost-key far-plain far-ancient";
  const npm = npmProject(box, "signatures", registry);
  expect(await npm(`install ${names}`)).toMatchObject({ code: 0 });
  expect(await npm("audit signatures")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("8 packages have verified registry signatures"),
  });
  expect((await owner.get("/far-signed/1.0.0")).json.dist.signatures[0].keyid).toBe("SHA256:upstream");

  box.write({ "with-pkg/pkg.toml": "[policy]\nrequire-signatures = true\n" });
  await box.ok(`add ${names}`, { cwd: "with-pkg", env: registry.env });
});

test("a bad signature from upstream is passed on, and not covered by one of ours", async () => {
  addSigned(upstream, "far-forged", { dist: { signatures: [upstreamKey.signText("something else")] } });
  const npm = npmProject(box, "forged", registry);
  await npm("install far-forged");
  expect(await npm("audit signatures")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("1 package has an invalid registry signature"),
  });
});

test("upstream's keys and our signatures for it outlast a restart with upstream down", async () => {
  const before = [(await owner.get(KEYS)).json, (await owner.get("/far-plain/1.0.0")).json.dist.signatures];
  upstream.cut(/./);
  const restarted = client((await start(upstream, { location: registry.location })).url);
  const signatures = (await restarted.get("/far-plain/1.0.0")).json.dist.signatures;
  expect([(await restarted.get(KEYS)).json, signatures]).toEqual(before);
});

test("behind a mirror that has signatures but no keys, the registry signs for itself", async () => {
  const mirror = await mockRegistry();
  addSigned(mirror, "mirrored");
  const caller = client((await start(mirror)).url);
  const keyids = (list) => list.map(({ keyid }) => keyid);
  const { dist } = (await caller.get("/mirrored")).json.versions["1.0.0"];
  expect(keyids(dist.signatures)).toEqual(keyids((await caller.get(KEYS)).json.keys));
});

test("npm and pkg get upstream's advisories, and upstream hears no name of ours", async () => {
  upstream.add({ name: "flawed", version: "1.0.0" });
  const questions = serveAdvisories(upstream, { flawed: [advisory(1, "high", "<2.0.0", "Leaks memory")] });
  const names = "flawed ours @acme/secret @stdlib/json";
  const npm = npmProject(box, "advisories", registry);
  await npm(`install ${names}`);
  expect(await npm("audit --audit")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Leaks memory"),
  });

  box.write({ "audited/pkg.toml": "" });
  const options = { cwd: "audited", env: registry.env };
  await box.ok(`add ${names}`, options);
  const { code, stdout } = await box.pkg("audit", options);
  expect([code, stdout]).toEqual([1, expect.stringContaining("1 package checked: 1 vulnerability (1 high)")]);
  expect(stdout).toContain("Not checked: 2 packages (@acme/secret@1.0.0, ours@1.0.0)");

  const asked = {
    "@acme/secret": ["1.0.0"],
    "@acme/unpublished": ["1.0.0"],
    ours: ["1.0.0"],
    flawed: ["1.0.0", "ours"],
  };
  const answer = await client(registry.url).post(ADVISORIES, asked, { "pkg-list-unchecked": "1" });
  expect(answer.json._unchecked).toEqual(["ours"]);
  expect(questions).toEqual(Array(3).fill({ flawed: ["1.0.0"] }));
});

test("an upstream that lacks advisories, fails or talks nonsense never looks clean", async () => {
  const ask = async () => (await owner.post(ADVISORIES, { flawed: ["1.0.0"] })).status;
  expect(await ask()).toBe(404);
  upstream.fail(ADVISORIES, 503, { times: 1 });
  upstream.intercept(ADVISORIES, (_, response) => response.end('{"error":"busy"}'));
  expect([await ask(), await ask()]).toEqual([502, 502]);
});

test.each([
  ["that is not an object", Buffer.from("[]"), {}, 400],
  ["that is not the gzip it claims to be", Buffer.from("{}"), { "content-encoding": "gzip" }, 400],
  [
    "that inflates past the limit",
    gzipSync(Buffer.alloc(3_000_000, " ")),
    { "content-encoding": "gzip" },
    413,
  ],
  ["of too many names", Object.fromEntries(Array.from({ length: 20_001 }, (_, n) => [`n${n}`, []])), {}, 400],
])("a request %s is refused", async (_, body, headers, status) => {
  const answer = await owner.post(ADVISORIES, body, { "content-type": "application/json", ...headers });
  expect(answer.status).toBe(status);
});
