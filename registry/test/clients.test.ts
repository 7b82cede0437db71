// The real npm, pnpm, Bun and turbo, unchanged, against the built server.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { describeWith, findProgram, foldersIn } from "../../cli/test/support/requirements.ts";
import { REPO_ROOT } from "../../cli/test/support/sandbox.ts";
import { sharedRegistry } from "./support/shared-registry.ts";

const PASSWORD = "correct horse";
const PNPM = path.join(REPO_ROOT, ".tools/node_modules/.bin/pnpm");
const TURBO = path.join(REPO_ROOT, "node_modules/.bin/turbo");
const BUN = {
  program: findProgram(["bun"], foldersIn(path.join(REPO_ROOT, ".tools/bun/node_modules/@oven"), "bin")),
  needs: "Bun: npm install --prefix .tools/bun --ignore-scripts bun@1.5.0",
};

const registry = sharedRegistry();

/** Runs `program` in a folder of the sandbox, as the holder of the registry's token. */
function tool(program, cwd, files) {
  const { box, url, token } = registry;
  const inFolder = Object.entries(files).map(([name, content]) => [`${cwd}/${name}`, content]);
  const npmrc = `registry=${url}/\n${url.replace("http:", "")}/:_authToken=${token}\n`;
  box.write({ [`${cwd}/.npmrc`]: npmrc, ...Object.fromEntries(inFolder) });
  const env = { npm_config_registry: `${url}/`, DO_NOT_TRACK: "1", TURBO_TELEMETRY_DISABLED: "1" };
  return async (line, ...more) => {
    const { code, stdout, stderr } = await box.exec(program, [...line.split(" "), ...more], { cwd, env });
    if (code !== 0) throw new Error(`${program} ${line} exited ${code}:\n${stdout}${stderr}`);
    return stdout + stderr;
  };
}

/** Publishes a private package with a dependency and a command, then installs it, and again from the lockfile. */
async function publishAndInstall(program, { scope, publish, add, frozen }) {
  const { box, owner, stranger } = registry;
  const name = `@${scope}/tool`;
  for (const version of ["1.0.0", "1.1.0"]) await owner.publish({ name: `${scope}-part`, version });
  const manifest = { name, version: "1.0.0", bin: "./cli.js", dependencies: { [`${scope}-part`]: "^1.0.0" } };
  const files = {
    "package.json": { ...manifest, description: "Made for the test", scripts: { install: "node cli.js" } },
    "cli.js": `#!/usr/bin/env node\nconsole.log(require("${scope}-part"));\n`,
  };
  const author = tool(program, `${scope}/author`, files);
  await author(`${publish} --access restricted`);
  expect((await stranger.get(`/${name}`)).status).toBe(404);
  await expect(author(publish)).rejects.toThrow(/already published|previously published/);

  const user = tool(program, `${scope}/user`, { "package.json": { name: "user" } });
  const output = async () =>
    (await box.exec(box.path(`${scope}/user/node_modules/.bin/tool`), [], {})).stdout;
  await user(`${add} --ignore-scripts ${name}`);
  expect(await output()).toBe(`${scope}-part@1.1.0\n`);

  await owner.put(`/-/package/${scope}-part/yanked/1.1.0`, {});
  box.remove(`${scope}/user/node_modules`);
  await user(`${frozen} --ignore-scripts`);
  expect(await output()).toBe(`${scope}-part@1.1.0\n`);
  return author;
}

describe("npm", () => {
  const npm = (...args) => tool("npm", "npm/author", {})(...args);

  test("publishes, installs, and installs a yanked version from its lockfile", async () => {
    await publishAndInstall("npm", {
      scope: "npm",
      publish: "publish",
      add: "install",
      frozen: "ci --cache new",
    });
  });

  test("publishes a manifest that it tidies on the way", async () => {
    const dependencies = { short: "example/short#main", long: "https://github.com/example/long.git" };
    const manifest = { name: "untidy", version: "v1.0.0", dependencies, directories: { bin: "bin" } };
    await tool("npm", "untidy", { "package.json": manifest, "bin/run": "", "binding.gyp": "{}" })("publish");
    expect((await registry.owner.get("/untidy/1.0.0")).json).toMatchObject({
      dependencies,
      bin: { run: "bin/run" },
    });
  });

  test("ping, whoami, view and search", async () => {
    expect(await npm("ping")).toContain("PONG");
    expect(await npm("whoami")).toBe("publisher\n");
    expect(await npm("view @npm/tool")).toContain("Made for the test");
    expect(await npm("search @npm/tool")).toMatch(
      /Made for the test\nVersion 1.0.0 published .* by publisher/,
    );
  });

  test("dist-tag, deprecate, owner and access", async () => {
    const served = async () => (await registry.owner.get("/@npm/tool")).json;
    await npm("dist-tag add @npm/tool@1.0.0 stable");
    expect((await served())["dist-tags"]).toEqual({ latest: "1.0.0", stable: "1.0.0" });
    await npm("dist-tag rm @npm/tool stable");
    await npm("deprecate @npm/tool@1", "use another");
    await registry.admin(["user", "add", "helper", "--email", "helper@example.com"], { input: PASSWORD });
    await npm("owner add helper @npm/tool");
    expect(await npm("owner ls @npm/tool")).toContain("helper <helper@example.com>");
    await npm("owner rm helper @npm/tool");
    await npm("access set status=public @npm/tool");

    const { json } = await registry.stranger.get("/@npm/tool");
    expect(json["dist-tags"]).toEqual({ latest: "1.0.0" });
    expect(json).toMatchObject({
      maintainers: [{ name: "publisher" }],
      versions: { "1.0.0": { deprecated: "use another" } },
    });
  });

  test("login, token and logout", async () => {
    const { box, url } = registry;
    const env = { npm_config_registry: url, npm_config_userconfig: box.path("login.npmrc") };
    const login = box.start("npm", ["login"], { env, input: null });
    await login.waitFor(/Username:/);
    login.child.stdin.write("helper\n");
    await login.waitFor(/Password:/);
    login.child.stdin.end(`${PASSWORD}\n`);
    expect((await login.done).stdout).toContain("Logged in");

    const run = async (...args) => (await box.exec("npm", args, { env, input: `${PASSWORD}\n` })).stdout;
    const active = async () =>
      JSON.parse((await registry.admin(["token", "list", "--user", "helper", "--json"])).stdout).tokens;
    expect(await run("token", "create")).toMatch(/pkg_[0-9a-f]{48}/);
    const [, made] = JSON.parse(await run("token", "list", "--json"));
    await run("token", "revoke", made.key);
    expect(await active()).toMatchObject([{ label: "login" }]);
    await run("logout");
    expect(await active()).toEqual([]);
  });
});

describe("pnpm", () => {
  test("publishes, installs, and installs a yanked version from its lockfile", async () => {
    const commands = {
      publish: "publish --no-git-checks",
      add: "add",
      frozen: "install --frozen-lockfile --store-dir new",
    };
    const pnpm = await publishAndInstall(PNPM, { scope: "pnpm", ...commands });
    expect(await pnpm("whoami")).toContain("publisher");
    expect(await pnpm("view @pnpm/tool version")).toContain("1.0.0");
  });
});

describeWith(BUN, "Bun", () => {
  test("publishes, installs, and installs a yanked version from its lockfile", async () => {
    const commands = { publish: "publish", add: "add", frozen: "install --frozen-lockfile --cache-dir new" };
    const bun = await publishAndInstall(BUN.program, { scope: "bun", ...commands });
    expect(await bun("pm whoami")).toContain("publisher");
    expect(await bun("info @bun/tool")).toContain("Made for the test");
  });
});

describe("turbo", () => {
  test("a second checkout gets a signed result from the cache, with a read-only token", async () => {
    const files = {
      "package.json": { name: "site", packageManager: "npm@10.0.0", scripts: { build: "node build.js" } },
      "package-lock.json": { lockfileVersion: 3, packages: {} },
      "turbo.json": {
        remoteCache: { signature: true },
        tasks: { build: { inputs: ["build.js"], outputs: ["out.txt"] } },
      },
      "build.js": 'require("fs").writeFileSync("out.txt", String(Math.random()));',
    };
    const build = (cwd, token) => {
      tool(TURBO, cwd, files);
      const cache = { TURBO_API: registry.url, TURBO_TOKEN: token, TURBO_TEAM: "site" };
      const env = {
        ...cache,
        TURBO_REMOTE_CACHE_SIGNATURE_KEY: "k".repeat(32),
        TURBO_TELEMETRY_DISABLED: "1",
      };
      return registry.box.exec(TURBO, ["run", "build", "--no-update-notifier"], { cwd, env });
    };
    expect((await build("turbo/first", registry.token)).stdout).toContain("cache miss");
    expect((await build("turbo/second", await registry.createToken({ readOnly: true }))).stdout).toContain(
      "cache hit",
    );
    expect(registry.box.read("turbo/second/out.txt")).toBe(registry.box.read("turbo/first/out.txt"));
  });
});
