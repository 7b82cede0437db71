import fs from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { built, eventually, isRunning, member, plain, ROOT, report, typescript } from "./support.ts";

const NPM_ROOT = { "package.json": { private: true, workspaces: ["packages/*"] } };
/** Runs until the file `go` exists, in a process below the task's shell, whose id it writes down. */
const HOLD =
  "sh -c 'echo $$ > ../pid.$PPID.tmp; mv ../pid.$PPID.tmp pid; until [ -e ../go ]; do sleep 0.02; done'; true";
const pidOf = (box, name) => eventually(() => Number(box.read(`packages/${name}/pid`)));
const holding = (name, uses = []) =>
  member(name, {
    uses,
    toml: `[tasks.build]\ncommand = """${HOLD}; echo ${name} >> ../ran.txt"""\ninputs = []`,
  });

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s stops every task and caches none", async (signal, exitCode) => {
  const box = sandbox({ "pkg.toml": ROOT, ...holding("a"), ...holding("b"), ...holding("c", ["a"]) });
  const build = box.startPkg("build");
  const pids = [await pidOf(box, "a"), await pidOf(box, "b")];
  build.child.kill(signal);
  const { code, stderr } = await build.done;
  expect([code, pids.map(isRunning)]).toEqual([exitCode, [false, false]]);
  expect(stderr).not.toContain("error");
  expect(fs.readdirSync(box.path(".pkg/turbo"))).toEqual(["turbo.json"]);
  box.write({ "packages/go": "" });
  expect(Object.keys(await built(box))).toHaveLength(3);
});

test("a second build waits for the first, and then has nothing to do", async () => {
  const box = sandbox({ "pkg.toml": ROOT, ...holding("a") });
  const first = box.startPkg("build");
  await pidOf(box, "a");
  const second = box.startPkg("build");
  await second.waitFor(/Waiting for another build/);
  box.write({ "packages/go": "" });
  expect([(await first.done).code, (await second.done).code]).toEqual([0, 0]);
  expect(box.read("packages/ran.txt")).toBe("a\n");
});

test("a build that was killed does not hold up the next", async () => {
  const box = sandbox({ "pkg.toml": ROOT, ...holding("a") });
  const killed = box.startPkg("build", { env: { TMPDIR: box.root } });
  await pidOf(box, "a");
  killed.child.kill("SIGKILL");
  await killed.done;
  box.write({ "packages/go": "" });
  expect(await built(box)).toEqual({ a: "not run before" });
});

test("a build script may call pkg for another package while the build holds its lock", async () => {
  const box = sandbox({
    ...NPM_ROOT,
    ...plain("outer", { scripts: { build: "pkg build --filter inner" } }),
    ...plain("inner", { scripts: { build: "touch made" } }),
  });
  await box.ok("build --filter outer");
  expect(box.exists("packages/inner/made")).toBe(true);
});

test("servers start together, whatever depends on what", async () => {
  const box = sandbox({
    ...NPM_ROOT,
    ...plain("api", { scripts: { dev: HOLD } }),
    ...plain("web", { uses: ["api"], scripts: { dev: HOLD } }),
  });
  const dev = box.startPkg("run dev --concurrency 1");
  const pids = [await pidOf(box, "api"), await pidOf(box, "web")];
  dev.child.kill("SIGINT");
  expect([(await dev.done).code, pids.map(isRunning)]).toEqual([130, [false, false]]);
});

test("the portable client does the same work as the shell's", async () => {
  const toml = (command) => `[tasks.build]\ncommand = "${command}"\ninputs = []`;
  const box = sandbox({
    "pkg.toml": ROOT,
    ...member("a", { toml: toml("true") }),
    ...member("b", { uses: ["a"], toml: toml("false") }),
    ...member("c", { uses: ["b"], toml: toml("true") }),
  });
  const result = await report(box, "build", { env: { PKG_TASK_CLIENT: "node" } });
  expect(result.packages.map(({ status }) => status)).toEqual(["built", "failed", "failed"]);
  expect(box.read(".pkg/turbo/turbo.json")).toContain("PKG_CLIENT");
});

test("the portable client works in a temporary folder that is too long for a socket's address", async () => {
  const box = sandbox({ "pkg.toml": ROOT, ...member("a", { toml: '[tasks.build]\ncommand = "true"' }) });
  const parent = box.path("../temporary");
  const TMPDIR = `${parent}/${"t".repeat(110)}`;
  fs.mkdirSync(TMPDIR, { recursive: true });
  await box.ok("build", { env: { PKG_TASK_CLIENT: "node", TMPDIR } });
  expect(fs.readdirSync(parent, { recursive: true })).toEqual(["t".repeat(110)]);
});

test("--watch builds again after edits, errors, a broken manifest and a new member", async () => {
  const box = sandbox({ "pkg.toml": ROOT, ...typescript("lib", "export const n: number = 1;") });
  const watch = box.startPkg("build --watch");
  const after = async (files, pattern) => {
    const seen = watch.output.stderr.length;
    box.write(files);
    await eventually(() => expect(watch.output.stderr.slice(seen)).toMatch(pattern));
  };
  await watch.waitFor(/Watching/);
  await after({ "packages/lib/src/index.ts": 'export const n: number = "";' }, /error\[.*Watching/s);
  await after({ "packages/lib/src/index.ts": "export const n: number = 2;" }, /1 built.*Watching/s);
  expect(box.read("packages/lib/dist/index.js")).toContain("n = 2");
  await after({ "pkg.toml": "[workspace" }, /pkg\.toml:1.*Watching/s);
  await after({ "pkg.toml": ROOT }, /1 cached.*Watching/s);
  await after(typescript("fresh", "export {};"), /built +@acme\/fresh.*Watching/s);
  watch.child.kill("SIGINT");
  expect((await watch.done).code).toBe(130);
});

test("--watch restarts a server for its sources, and not for its data", async () => {
  const server = (text) => `require("fs").writeFileSync("data.json", String(process.pid));
console.log("${text}", process.pid); setInterval(() => {}, 1000);`;
  const box = sandbox({
    "package.json": { scripts: { start: "node server.cjs" } },
    "server.cjs": server("first"),
  });
  const watch = box.startPkg("run start --watch");
  const [, pid] = await watch.waitFor(/first (\d+)/);
  box.write({ "server.cjs": server("second") });
  await watch.waitFor(/second \d+/);
  expect(isRunning(Number(pid))).toBe(false);
  expect(watch.output.stderr.trim()).toBe("server.cjs changed");
});
