// What someone who comes from pnpm types, and the settings that they bring.
import { expect, test } from "vitest";
import { project } from "./project.ts";

const WORKSPACE = {
  "pnpm-workspace.yaml": "packages: [apps/*]\n",
  "package.json": { scripts: { hello: "echo from root" } },
  "apps/web/package.json": { name: "web", scripts: { hello: "echo from web" } },
  "apps/unnamed/package.json": { scripts: { hello: "echo from unnamed" } },
};

test("-w means the root and -r every member, from any folder", async () => {
  const { box } = await project(WORKSPACE, { "a@1.0.0": {}, "b@1.0.0": {} });
  const inWeb = { cwd: "apps/web" };
  const manifests = () =>
    [".", "apps/web", "apps/unnamed"].map((dir) => JSON.parse(box.read(`${dir}/package.json`)));
  await box.ok("add --save-dev -Ew a", inWeb);
  expect(manifests().map(({ devDependencies }) => devDependencies?.a)).toEqual([
    "1.0.0",
    undefined,
    undefined,
  ]);
  await box.ok("-r add b", inWeb);
  expect(manifests().map(({ dependencies }) => dependencies?.b)).toEqual([undefined, "1.0.0", "1.0.0"]);
  await box.ok("remove -r --filter web b");
  expect(manifests().map(({ dependencies }) => dependencies?.b)).toEqual([undefined, undefined, "1.0.0"]);

  const { stdout } = await box.ok("run -r hello", inWeb);
  expect(stdout.match(/from \w+/g).sort()).toEqual(["from unnamed", "from web"]);
  expect((await box.ok("run --workspace-root hello -r", inWeb)).stdout).toBe("from root -r\n");
  await box.ok("run -r --if-present absent");
  expect(await box.pkg("run --workspace-concurrency=2 hello")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("write `--concurrency N`"),
  });
});

test("--ignore-scripts runs none, and the next plain install runs them", async () => {
  const scripts = { postinstall: "echo ran > ran.txt" };
  const { box } = await project(
    {
      "package.json": { scripts },
      "pkg.toml":
        '[dependencies]\na = "1"\n[scripts]\nhello = "echo"\n[install]\nallow-scripts = ["a", "."]\n',
    },
    { "a@1.0.0": { scripts } },
  );
  const ran = () => ["ran.txt", "node_modules/a/ran.txt"].map((file) => box.exists(file));
  await box.ok("install --ignore-scripts");
  await box.ok("run hello");
  expect(ran()).toEqual([false, false]);
  await box.ok("install");
  expect(ran()).toEqual([true, true]);
});

test("packages are hoisted to the root as pnpm's settings ask", async () => {
  const { box, loaded } = await project(
    {
      ...WORKSPACE,
      "apps/web/package.json": { name: "web", dependencies: { a: "1" } },
      ".npmrc": "public-hoist-pattern[]=*lint*\npublic-hoist-pattern[]=!lint-not\n",
    },
    {
      "a@1.0.0": { dependencies: { "lint-yes": "1", "lint-not": "1" } },
      "lint-yes@1.0.0": {},
      "lint-not@1.0.0": {},
    },
  );
  const visible = async () => [await loaded("lint-yes"), await loaded("lint-not")];
  await box.ok("install --filter web");
  expect(await visible()).toEqual(["lint-yes@1.0.0", "none"]);
  box.remove(".npmrc");
  await box.ok("install");
  expect(await visible()).toEqual(["none", "none"]);
  box.write({ "pnpm-workspace.yaml": "packages: [apps/*]\nshamefullyHoist: true\n" });
  await box.ok("install");
  expect(await visible()).toEqual(["lint-yes@1.0.0", "lint-not@1.0.0"]);
});

test("an install warns once of each setting that it does not apply, and a script does not", async () => {
  const { box } = await project({
    ...WORKSPACE,
    "pnpm-workspace.yaml": "packages: [apps/*]\nconfigDependencies:\n  a: 1.0.0\nautoInstallPeers: true\n",
    "apps/web/package.json": { name: "web", dependenciesMeta: { lib: { injected: true } } },
    ".npmrc": "node-linker=hoisted\nresolution-mode=highest\n",
    ".pnpmfile.cjs": "",
  });
  expect((await box.ok("install")).stderr.match(/(?<=pkg does not ).*/g)).toEqual([
    "apply `configDependencies`",
    "apply `dependenciesMeta.lib.injected`",
    "apply `node-linker`",
    "run .pnpmfile.cjs",
  ]);
  expect((await box.ok("run hello")).stderr).not.toContain("warning");
});

test("a registry's refusal comes with the way of logging in that was left out", async () => {
  const { box, registry } = await project(
    { "package.json": { dependencies: { a: "1" } } },
    { "a@1.0.0": {} },
  );
  registry.token = "secret";
  const address = registry.url.replace("http:", "");
  box.write({ ".npmrc": `${address}:tokenHelper=/bin/helper\n${address}:certfile=a.pem\n` });
  const { code, stderr } = await box.pkg("install");
  expect(code).toBe(1);
  expect(stderr).toMatch(/network-unauthorized.*no program to get a token.*no client certificate/s);
});

test("a test script at the root stands for members that have none", async () => {
  const { box } = await project({
    ...WORKSPACE,
    "package.json": { scripts: { test: "echo tested by the root" } },
    "apps/web/src/a.test.js": 'import "vitest";\n',
  });
  expect((await box.ok("test")).stdout).toContain("tested by the root");
});
