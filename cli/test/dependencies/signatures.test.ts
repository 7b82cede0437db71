import fs from "node:fs";
import { expect, test } from "vitest";
import { client } from "../../../registry/test/support/client.ts";
import { mockRegistry } from "../support/mock-registry.ts";
import { startRegistry } from "../support/registry.ts";
import { sandbox } from "../support/sandbox.ts";
import { KEYS, serveKeys, signingKey } from "../support/signing.ts";
import { integrityOf, packageTarball } from "../support/tarball.ts";
import { project, toml } from "./project.ts";

const POLICY = "[policy]\nrequire-signatures = true\n";
const key = signingKey("SHA256:first");

/** A project whose registry lists `key`, and has the signed packages `a` and `b`. */
async function signedProject(rest = "") {
  const { box, registry } = await project({ "pkg.toml": toml("app", rest) });
  const add = (name, { signer = key, version = "1.0.0", dependencies, ...options } = {}) => {
    const manifest = { name, version, dependencies };
    registry.add(manifest, { dist: signer?.dist(manifest), ...options });
  };
  serveKeys(registry, key);
  for (const name of ["a", "b"]) add(name);
  const tighten = (policy = POLICY) => box.write({ "pkg.toml": `${box.read("pkg.toml")}\n${policy}` });
  return { box, registry, add, tighten };
}

const failure = (text) => ({ code: 1, stderr: expect.stringMatching(text) });

test("keys are fetched once, and serve offline too", async () => {
  const { box, registry, tighten } = await signedProject();
  for (const line of ["add a", "add b", "remove b"])
    expect((await box.ok(line)).stderr).not.toContain("warning");
  expect(registry.requestsFor(KEYS)).toHaveLength(1);

  registry.requests.length = 0;
  tighten();
  await box.ok("add b --offline");
  expect((await box.ok("audit signatures --offline")).stdout).toBe("2 packages: 2 verified\n");
  expect(registry.requests).toEqual([]);
});

test.each([
  ["of another package", { dist: key.dist({ name: "a", version: "1.0.0" }) }, /did not sign this name/],
  [
    "that is no signature at all",
    { dist: { signatures: [{ keyid: "SHA256:first", sig: "?" }] } },
    /did not sign/,
  ],
  ["by a key that the registry does not list", { signer: signingKey("SHA256:stray") }, /SHA256:stray, which/],
])("a signature %s, however deep, is an error that changes nothing", async (_, options, cause) => {
  const { box, add } = await signedProject();
  await box.ok("add a");
  add("forged", options);
  add("outer", { dependencies: { forged: "1" } });
  const state = () => [
    box.read("pkg.toml"),
    box.read("pkg.lock"),
    fs.readdirSync(box.path("node_modules/.pkg")),
  ];
  const before = state();
  const result = await box.pkg("add outer");
  expect(result).toMatchObject(failure(/error\[signature-invalid\].*`forged@1.0.0`/));
  expect(result.stderr).toMatch(cause);
  expect(state()).toEqual(before);
});

test("a missing signature is a warning, and under the policy an error that `remove` can mend", async () => {
  const { box, add, tighten } = await signedProject();
  for (const name of ["bare", "bare-too"]) add(name, { signer: null });
  expect((await box.ok("add a bare bare-too")).stderr).toContain("warning[signature-missing]");
  expect(await box.pkg("audit signatures")).toMatchObject({
    code: 1,
    stdout: "3 packages: 1 verified, 2 failed\n",
  });
  tighten();
  for (const line of ["install", "install --frozen-lockfile"])
    expect(await box.pkg(line)).toMatchObject(failure(/error\[signature-missing\].*`bare@1.0.0`.*policy/));
  await box.ok("remove bare");
  expect(await box.pkg("install")).toMatchObject(failure(/`bare-too@1.0.0`/));
  await box.ok("remove bare-too");
  await box.ok("install");
});

test("under the policy a frozen install asks once, and refuses a hash that was not signed", async () => {
  const { box, registry } = await signedProject(POLICY);
  await box.ok("add a");
  box.remove("node_modules");
  registry.requests.length = 0;
  await box.ok("install --frozen-lockfile");
  expect(registry.requests).toEqual([]);

  const manifest = { name: "a", version: "1.0.0" };
  const swapped = packageTarball(manifest, { "index.js": "swapped" });
  registry.serve("/a/-/a-1.0.0.tgz", swapped);
  const [lockfile, signed] = [box.read("pkg.lock"), integrityOf(packageTarball(manifest))];
  for (const hashes of [integrityOf(swapped), `${integrityOf(swapped)} ${signed}`]) {
    box.write({ "pkg.lock": lockfile.replace(signed, hashes) });
    expect(await box.pkg("install --frozen-lockfile")).toMatchObject(failure(/does not cover the hash/));
  }
});

test.each([
  [404, ""],
  [403, ""],
  [500, "warning[signature-unchecked]"],
])(
  "a mirror whose keys endpoint answers %i works until the policy asks for more",
  async (status, warning) => {
    const { box, registry, tighten } = await signedProject();
    registry.fail(KEYS, status);
    expect((await box.ok("add a")).stderr.match(/warning\[.*?\]/)?.[0] ?? "").toBe(warning);
    expect(await box.pkg("audit signatures")).toMatchObject(failure(/signature-unchecked/));
    tighten();
    expect(await box.pkg("install")).toMatchObject(failure(/error\[signature-unchecked\]/));
  },
);

test("an expired key vouches only for what was published before it expired", async () => {
  const { box, registry, add } = await signedProject(POLICY);
  const signer = signingKey("SHA256:old", "2021-01-01T00:00:00.000Z");
  serveKeys(registry, signer, key);
  add("aged", { signer, version: "1.0.0", time: "2020-06-01T00:00:00.000Z" });
  add("aged", { signer, version: "2.0.0", time: "2021-06-01T00:00:00.000Z" });
  await box.ok("add aged@1");
  expect(await box.pkg("add aged@2")).toMatchObject(failure(/had expired when it was published/));
});

test("a URL is refused under the name that it is given, unless the policy's list leaves it out", async () => {
  const { box, registry } = await signedProject('[policy]\nrequire-signatures = ["a", "@acme/*"]\n');
  const url = registry.serve("/loose.tgz", packageTarball({ name: "loose", version: "1.0.0" }));
  expect(await box.pkg(`add @acme/loose@${url}`)).toMatchObject(failure(/comes from git or a URL/));
  await box.ok(`add a ${url} @stdlib/json`);
  expect((await box.ok("audit signatures")).stdout).toMatch(/^2 packages: 1 verified\nNot checked: .*loose/);
});

test.each([
  ["a new key", signingKey("SHA256:second")],
  ["a new key under the old id", signingKey("SHA256:first")],
])("%s is a warning, and under the policy an error, until it is trusted", async (_, signer) => {
  const { box, registry, add, tighten } = await signedProject();
  await box.ok("add a");
  // An endorsement counts only from a key that is trusted already.
  const endorsement = signer.signText(`pkg successor key 1 ${signer.listed.key}`);
  serveKeys(registry, { listed: { ...signer.listed, endorsement } });
  for (const name of ["a", "b"]) add(name, { signer });
  expect((await box.ok("add b")).stderr).toContain("warning[signature-key-changed]");
  tighten();
  const refused = await box.pkg("install");
  expect(refused).toMatchObject(failure(/error\[signature-key-changed\]/));
  const [, command] = /run `pkg (.*)`/.exec(refused.stderr);
  expect((await box.ok(command)).stdout).toContain(`${signer.listed.keyid}  new`);
  await box.ok("install");
});

test("each registry's keys count for its own packages alone", async () => {
  const scoped = await mockRegistry();
  const { box } = await signedProject(`[registries]\n"@acme" = "${scoped.url}"\n`);
  const manifest = { name: "@acme/lib", version: "1.0.0" };
  scoped.add(manifest, { dist: key.dist(manifest) });
  serveKeys(scoped, signingKey("SHA256:scoped"));
  expect(await box.pkg("add a @acme/lib")).toMatchObject(
    failure(/signature of `@acme\/lib@1.0.0` is not valid/),
  );
});

test("remembered keys in a later format are refused and left alone", async () => {
  const { box } = await signedProject();
  await box.ok("add a");
  const file = `${box.home}/keys/${fs.readdirSync(`${box.home}/keys`)[0]}`;
  box.write({ [file]: '{"formatVersion":2}' });
  expect(await box.pkg("add b")).toMatchObject(failure(/format-too-new/));
  expect(box.read(file)).toBe('{"formatVersion":2}');
});

test("pkg's own registry can rotate its key, twice, without troubling anyone", async () => {
  const box = sandbox({ "pkg.toml": toml("app", POLICY) });
  const { url, token, env, admin } = await startRegistry(box);
  await client(url, token).publish({ name: "before", version: "1.0.0" });
  await box.ok("add before", { env });
  for (let times = 0; times < 2; times++) await admin(["key", "rotate"]);
  await client(url, token).publish({ name: "after", version: "1.0.0" });
  expect((await box.ok("add after", { env })).stderr).not.toContain("warning");

  const { packages } = JSON.parse((await box.ok("audit signatures --json", { env })).stdout);
  expect(packages.map(({ outcome }) => outcome)).toEqual(["verified", "verified"]);
  expect(await box.pkg("audit", { env })).toMatchObject(failure(/has no advisory endpoint/));
});

test.each([
  ["the current key", 0],
  ["a retired key", 1],
])("%s can be withdrawn, and then vouches for nothing", async (_, rotations) => {
  const box = sandbox({ "pkg.toml": toml("app", POLICY) });
  const { url, token, env, admin } = await startRegistry(box);
  const listed = async () => (await (await fetch(new URL(KEYS, url))).json()).keys;
  await client(url, token).publish({ name: "before", version: "1.0.0" });
  await box.ok("add before", { env });
  const [leaked] = await listed();
  if (rotations) await admin(["key", "rotate"]);

  await expect(admin(["key", "withdraw", "SHA256:other"])).rejects.toThrow(/there is no key/);
  expect((await admin(["key", "withdraw", leaked.keyid])).stdout).toMatch(/signed \d+ versions again/);
  const keys = await listed();
  expect(keys).toHaveLength(1);
  expect(JSON.stringify(keys)).not.toContain(leaked.keyid);

  expect(await box.pkg("audit signatures", { env })).toMatchObject(failure(/signature-key-changed/));
  await box.ok("audit trust-keys", { env });
  expect((await box.ok("audit signatures", { env })).stdout).toBe("1 package: 1 verified\n");
  expect(box.read(`${box.home}/keys/${fs.readdirSync(`${box.home}/keys`)[0]}`)).not.toContain(leaked.key);
});
