import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { testWith } from "../support/requirements.ts";
import { app, DENY_NET, ONLINE, PURE, refused, withLibraries } from "./support.ts";

test("add is refused with the chain to the export at fault, and leaves no trace", async () => {
  const { box } = await withLibraries({ "pkg.toml": app([], DENY_NET) });
  expect(await refused(box, "add relay")).toContain(`cause: app > relay@1.0.0 > client@1.0.0
  relay@1.0.0: \`relay\` uses \`ask\` of client
  client@1.0.0: \`ask\` uses \`get\` of @stdlib/http
hint: to accept that, set \`"client" = ["net"]\` under [policy.allow] in pkg.toml`);
  expect(await refused(box, "add @stdlib/http")).toMatch(/app > @stdlib\/http@/);
  await box.ok("add pure @stdlib/json");
});

test("tightening the policy stops every command that installs, and remove is the way out", async () => {
  const main = 'agent main() -> String:\n    "ran"\n';
  const manifest = (policy) => app(["client", "pure", "second"], policy);
  const { box, corvid } = await withLibraries({ "pkg.toml": manifest(""), "src/main.cor": main });
  corvid("second@1.0.0", ONLINE);
  expect((await box.ok("run")).stdout).toBe("ran\n");
  box.write({ "pkg.toml": manifest(DENY_NET) });
  for (const command of ["install", "install --frozen-lockfile", "run", "build", "test"]) {
    expect(await refused(box, command)).toContain("error[policy-denied]");
  }
  expect((await box.ok("remove client")).stderr).toContain("warning[policy-denied]: `second@1.0.0`");
  expect(box.exists("node_modules/client")).toBe(false);
  await refused(box, "install");
  expect((await box.ok("remove second")).stderr).toBe("");
  expect((await box.ok("run")).stdout).toBe("ran\n");
});

test("remove installs nothing that breaks the policy", async () => {
  const { box } = await withLibraries({ "pkg.toml": app(["client", "pure"], DENY_NET) });
  expect((await box.ok("remove pure")).stderr).toContain("node_modules is left as it was");
  expect(box.read("pkg.toml")).not.toContain("pure");
  expect(box.exists("node_modules")).toBe(false);
});

test("--prod and --filter are held to the whole lockfile, and the chain starts at the member", async () => {
  const root = '[workspace]\nmembers = ["a", "b"]\n';
  const { box } = await withLibraries({
    "pkg.toml": root,
    "a/pkg.toml": '[package]\nname = "a"\n',
    "b/pkg.toml": '[package]\nname = "b"\n[dev-dependencies]\nrelay = "*"\n',
  });
  await box.ok("install");
  box.write({ "pkg.toml": root + DENY_NET });
  expect(await refused(box, "install --filter a --prod")).toContain("b > relay@1.0.0 > client@1.0.0");
  box.write({ "pkg.toml": `${root}${DENY_NET}[policy.allow]\nclient = ["net"]\n` });
  await box.ok("install --filter a --prod");
  box.write({ "pkg.toml": root, "a/pkg.toml": `[package]\nname = "a"\n${DENY_NET}` });
  expect(await refused(box, "install")).toMatch(/policy-misplaced[\s\S]*move it to \.\.\/pkg\.toml/);
});

test("in a package.json project, dozens of npm packages are one error that offers the way to trust them", async () => {
  const names = Array.from({ length: 24 }, (_, index) => `n${index}`);
  const dependencies = Object.fromEntries(names.map((name) => [name, "1"]));
  const manifest = (allow) => ({
    name: "app",
    dependencies: { many: "1" },
    pkg: { policy: { "deny-effects": ["net"], allow } },
  });
  const { box, publish } = await withLibraries({ "package.json": manifest({}) });
  publish({
    "many@1.0.0": { dependencies },
    ...Object.fromEntries(names.map((name) => [`${name}@1.0.0`, {}])),
  });
  const said = await refused(box, "install");
  expect(said).toContain("25 packages have `unknown` effects, and the policy denies `net`");
  expect(said).toMatch(/`"many": \["unknown"\]`.*`"\*": \["unknown"\]`/);
  expect(said.split("\n").length).toBeLessThan(20);
  box.write({ "package.json": manifest({ "*": ["unknown"] }) });
  await box.ok("install");
  expect(await refused(box, "add wrapper")).toContain("app > wrapper@1.0.0 > client@1.0.0");
});

test("an install script that may run is unknown, though the registry's metadata leaves it out", async () => {
  const { box, corvid } = await withLibraries({ "pkg.toml": app(["sly"], DENY_NET) });
  const manifest = {
    name: "sly",
    version: "1.0.0",
    exports: { ".": { default: "./dist/main.js" } },
    pkg: { formatVersion: 1, interface: "./dist/interface.json" },
    scripts: { postinstall: `echo > "${box.path("ran")}"` },
  };
  corvid("sly@1.0.0", PURE, { files: { "package.json": JSON.stringify(manifest) } });
  await box.ok("install");
  box.write({ "pkg.toml": app(["sly"], `${DENY_NET}[install]\nallow-scripts = ["sly"]\n`) });
  expect(await refused(box, "install")).toContain("app > sly@1.0.0, whose install script is allowed to run");
  expect(box.exists("ran")).toBe(false);
});

test("an effect that Corvid declares can be denied, and a name that nothing has is pointed out", async () => {
  const policy = (name) => `[policy]\ndeny-effects = ["${name}"]\n`;
  const { box, corvid } = await withLibraries({ "pkg.toml": app(["till"], policy("payment")) });
  corvid(
    "till@1.0.0",
    "public effect payment:\n    cost: $1.00\npublic tool pay() -> Int uses payment:\n    1\n",
  );
  expect(await refused(box, "install")).toContain("till@1.0.0: `pay` has that effect");
  box.write({ "pkg.toml": app(["till"], policy("paymnet")) });
  expect((await box.ok("install")).stderr).toMatch(/policy-effect-unheard[\s\S]*did you mean `payment`/);
});

test("a package that breaks the policy twice is offered one exception that does for both", async () => {
  const { box, corvid } = await withLibraries({ "pkg.toml": app(["hosted"], DENY_NET) });
  const files = { "host.js": "export const pay = () => 1;" };
  corvid("hosted@1.0.0", `${ONLINE}public tool pay() -> Int\n`, { files });
  const offered = (await refused(box, "install")).match(/`"hosted" = .*?`/g);
  expect(offered).toEqual(Array(2).fill('`"hosted" = ["net", "unknown"]`'));
});

testWith(["git"], "a repository that may run scripts is refused before it is built", async () => {
  const rest = `${DENY_NET}[install]\nallow-scripts = ["repo"]\n`;
  const { box } = await withLibraries({ "pkg.toml": app([], rest) });
  const scripts = { prepare: `echo > "${box.path("ran")}"` };
  box.write({ "../repo/package.json": { name: "repo", version: "1.0.0", scripts } });
  const commit =
    "git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm first";
  await box.exec("sh", ["-c", commit], { cwd: "../repo" });
  const said = await refused(box, ["add", `git+${pathToFileURL(box.path("../repo"))}`]);
  expect(said).toContain("whose install script is allowed to run");
  expect(box.exists("ran")).toBe(false);
});
