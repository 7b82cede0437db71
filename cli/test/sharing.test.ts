import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { client } from "../../registry/test/support/client.ts";
import { sharedRegistry } from "../../registry/test/support/shared-registry.ts";
import { sandbox } from "./support/sandbox.ts";

const registry = sharedRegistry();

async function publishVersions(name, versions, fields) {
  for (const version of versions) await registry.owner.publish({ name, version, ...fields });
}

test("login saves a token that opens a private package, and logout revokes it", async () => {
  await registry.admin(["user", "password", "publisher"], { input: "correct horse\n" });
  await registry.owner.publish({ name: "@in/side", version: "1.0.0" }, { access: "restricted" });
  const box = sandbox();
  box.env.PKG_REGISTRY = registry.url;
  expect((await box.pkg("info @in/side")).stderr).toContain("run `pkg login` if it is private");
  expect((await box.pkg("login --user publisher", { input: "wrong\n" })).stderr).toContain(
    "error[login-failed]",
  );

  expect((await box.ok("login", { input: "publisher\r\ncorrect horse\r\n" })).stdout).toBe(
    "logged in as publisher\n",
  );
  expect((await box.ok("whoami")).stdout).toBe("publisher\n");
  expect((await box.ok("info @in/side")).stdout).toContain("@in/side@1.0.0");
  const [token] = fs.readFileSync(path.join(box.home, "credentials.json"), "utf8").match(/pkg_\w+/);

  await box.ok("logout", { env: { PKG_TOKEN: registry.token } });
  expect((await client(registry.url, token).get("/-/whoami")).status).toBe(401);
  expect((await registry.owner.get("/-/whoami")).status).toBe(200);
  expect((await box.ok("logout")).stdout).toContain("no login");
  expect((await box.pkg("whoami")).stderr).toContain("error[login-needed]");
});

test("login checks a token before it saves it", async () => {
  const box = sandbox();
  const login = (input) => box.pkg(["login", "--with-token", "--registry", registry.url], { input });
  expect((await login("pkg_wrong\n")).code).toBe(1);
  expect(box.exists(path.join(box.home, "credentials.json"))).toBe(false);
  expect((await login(`${registry.token}\n`)).stdout).toBe("logged in as publisher\n");
});

test("search and info show a publisher's text without its control characters", async () => {
  const fields = { description: "Tidy\u001b[2J\nsums", license: "MIT", dependencies: { digits: "^2" } };
  await publishVersions("abacus", ["1.0.0", "1.10.0", "2.0.0"], fields);
  const run = async (line) => (await sandbox().ok(line, { env: registry.env })).stdout;

  const [found, shown] = [await run("search sums"), await run("info abacus@^1")];
  expect(found).toMatch(/^abacus {2}2\.0\.0 {2}Tidy.* sums\n$/);
  expect(shown).toMatch(
    /^abacus@1\.10\.0\n.*versions +2\.0\.0, 1\.10\.0, 1\.0\.0\ndependencies +digits \^2\n/s,
  );
  expect(found + shown).not.toContain("\u001b");
  expect(JSON.parse(await run("info abacus --json"))).toMatchObject({ ...fields, version: "2.0.0" });
});

test("deprecate marks the versions in a range, and can be undone", async () => {
  await publishVersions("ageing", ["1.0.0", "1.1.0", "2.0.0"]);
  const box = sandbox();
  const messages = async () =>
    Object.values((await registry.owner.get("/ageing")).json.versions).map((version) => version.deprecated);
  await box.ok(["deprecate", "ageing@<2", "use 2"], { env: registry.env });
  expect(await messages()).toEqual(["use 2", "use 2", undefined]);
  await box.ok("deprecate ageing@1.1.0 --undo", { env: registry.env });
  expect(await messages()).toEqual(["use 2", undefined, undefined]);
  expect((await box.pkg("deprecate ageing@9 gone", { env: registry.env })).stderr).toContain(
    "no version of `ageing`",
  );
});

test("a yanked version installs from a lockfile on a new machine, and is never newly chosen", async () => {
  await publishVersions("hasty", ["1.0.0", "1.1.0"]);
  await publishVersions("unrelated", ["1.0.0"]);
  const env = registry.env;
  const manifest = { "pkg.toml": '[package]\nname = "app"\n\n[dependencies]\nhasty = "^1.0.0"\n' };
  const installed = async (box, line) => {
    await box.ok(line, { env });
    return JSON.parse(box.read("node_modules/hasty/package.json")).version;
  };
  const first = sandbox(manifest);
  expect(await installed(first, "install")).toBe("1.1.0");
  await first.ok(["yank", "hasty@1.1.0", "--reason", "rounds wrongly"], { env });

  const locked = sandbox({ ...manifest, "pkg.lock": first.read("pkg.lock") });
  expect(await installed(locked, "install")).toBe("1.1.0");
  expect(await installed(locked, "add unrelated")).toBe("1.1.0");
  const fresh = sandbox(manifest);
  expect(await installed(fresh, "install")).toBe("1.0.0");
  expect((await fresh.pkg("add hasty@1.1.0", { env })).stderr).toContain("yanked");
  expect((await fresh.ok("info hasty@1.1.0", { env })).stdout).toMatch(/yanked +rounds wrongly/);

  await first.ok("yank hasty@1.1.0 --undo", { env });
  expect(await installed(sandbox(manifest), "install")).toBe("1.1.0");
});
