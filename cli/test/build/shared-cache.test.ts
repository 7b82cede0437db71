import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startRegistry } from "../support/registry.ts";
import { REPO_ROOT, sandbox } from "../support/sandbox.ts";
import { built, member, plain, ROOT, report, tree, typescript } from "./support.ts";

const SHARING = `${ROOT}[build]\nremote-cache = true\n`;
const PACKAGES = {
  ...typescript("lib", "export const n: number = 1;"),
  ...typescript("app", 'import { n } from "@acme/lib";\nexport const m = n;', { uses: ["lib"] }),
  ...member("site", {
    uses: ["app"],
    toml: '[tasks.build]\ncommand = "echo page > out.html"\noutputs = ["out.html"]',
  }),
};
const SCRIPTED = member("a", {
  toml: '[tasks.build]\ncommand = "cp in out"\noutputs = ["out"]',
  files: { in: "1" },
});

test("a second checkout builds nothing, even of what was built before the cache was turned on", async () => {
  const first = sandbox({ "pkg.toml": ROOT, ...PACKAGES });
  const [{ env }] = await Promise.all([startRegistry(first), first.ok("build")]);
  first.write({ "pkg.toml": SHARING });
  expect(await built(first, "build", { env })).toEqual({});

  const second = sandbox({ "pkg.toml": SHARING, ...PACKAGES });
  const { cached, stderr } = await report(second, "build", { env });
  expect([Object.keys(cached), stderr.includes("warning")]).toEqual([["lib", "app", "site"], false]);
  expect(tree(second.path("packages/app/dist"))).toEqual(tree(first.path("packages/app/dist")));
  expect(second.read("packages/site/out.html")).toBe("page\n");
});

test("a read-only token uploads nothing, and a cache that is down or refuses costs one warning", async () => {
  const box = sandbox({ "pkg.toml": SHARING, ...SCRIPTED });
  const registry = await startRegistry(box);
  const readOnly = { ...registry.env, PKG_TOKEN: await registry.createToken({ readOnly: true }) };
  expect((await box.ok("build", { env: readOnly })).stderr).not.toContain("warning");
  box.remove(".pkg");
  expect(await built(box, "build", { env: registry.env })).toEqual({ a: "not run before" });

  const expectWarning = async (text, env, cause) => {
    box.write({ "packages/a/in": text });
    const { stderr } = await box.ok("build", { env });
    expect(stderr.match(/warning\[remote-cache-unavailable\]/g)).toHaveLength(1);
    expect([stderr, box.read("packages/a/out")]).toEqual([expect.stringContaining(cause), text]);
  };
  await expectWarning("2", { ...registry.env, PKG_TOKEN: "wrong" }, "refused the token");
  await registry.stop();
  await expectWarning("3", registry.env, "check that the server is running");
});

test("a cache that fails midway costs a warning, and PKG_TOKEN goes to no other server", async () => {
  const tokens = new Set();
  const server = http.createServer((request, response) => {
    tokens.add(request.headers.authorization);
    const isStatus = request.url.includes("/status");
    response.writeHead(isStatus ? 200 : 400).end(isStatus ? '{"status":"enabled"}' : "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  const box = sandbox({ "pkg.toml": `${ROOT}[build]\nremote-cache = "${url}"\n`, ...SCRIPTED });
  const env = {
    PKG_REGISTRY: "http://127.0.0.1:1/",
    PKG_TOKEN: "for-the-registry",
    TURBO_TOKEN: "for-the-cache",
  };
  const { stderr } = await box.ok("build", { env });
  expect(stderr.match(/warning\[remote-cache-unavailable\]/g)).toHaveLength(1);
  expect([...tokens]).toEqual(["Bearer for-the-cache"]);
});

test("stock turbo shares results through the same server", async () => {
  const box = sandbox({
    "package.json": {
      name: "stock",
      private: true,
      packageManager: "npm@10.0.0",
      workspaces: ["packages/*"],
    },
    "turbo.json": { tasks: { build: { inputs: ["package.json"], outputs: ["out.txt"] } } },
    ...plain("a", { scripts: { build: "echo made > out.txt" } }),
  });
  const { url, token } = await startRegistry(box);
  const env = {
    TURBO_API: url.replace(/\/$/, ""),
    TURBO_TOKEN: token,
    TURBO_TEAM: "acme",
    TURBO_TELEMETRY_DISABLED: "1",
  };
  const launcher = fs.realpathSync(path.join(REPO_ROOT, "node_modules/turbo/bin/turbo"));
  const turbo = () => box.exec(process.execPath, [launcher, "run", "build", "--no-update-notifier"], { env });
  expect((await turbo()).stdout).toContain("cache miss");
  for (const name of [".turbo", "packages/a/out.txt"]) box.remove(name);
  expect((await turbo()).stdout).toContain("cache hit");
  expect(box.read("packages/a/out.txt")).toBe("made\n");
});
