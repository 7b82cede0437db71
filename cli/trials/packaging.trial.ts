import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { copyExample } from "../test/support/copy-example.ts";
import { REPO_ROOT } from "../test/support/sandbox.ts";
import { realSandbox } from "./support.ts";

async function succeed(box, command, args, options) {
  const result = await box.exec(command, args, options);
  expect(result.code, result.stdout + result.stderr).toBe(0);
  return result.stdout;
}

/** A clone of what is committed, in which nothing has been set up. */
async function freshClone(box) {
  await succeed(box, "git", ["clone", "--quiet", REPO_ROOT, "clone"]);
  return box.path("clone");
}

async function packedTarball(box) {
  const clone = await freshClone(box);
  const printed = await succeed(box, "npm", ["pack", "--pack-destination", box.dir], { cwd: clone });
  return box.path(printed.trim().split("\n").at(-1));
}

async function gitUrl(box) {
  return `git+${pathToFileURL(await freshClone(box))}`;
}

async function doMainJob(box, pkg) {
  const run = (line, options) => succeed(box, pkg, line.split(" "), options);
  copyExample(box, "shop");
  await run("build", { cwd: "shop" });
  await run("test", { cwd: "shop" });
  const storefront = box.start(pkg, ["run", "src/main.ts", "0"], { cwd: "shop/apps/storefront" });
  const [, port] = await storefront.waitFor(/listening on (\d+)\n/);
  expect(await (await fetch(`http://127.0.0.1:${port}/quote/pot/1`)).json()).toMatchObject({
    total: "$48.00",
  });

  const registry = box.start(pkg, "registry serve --data data --port 0".split(" "));
  const [, url] = await registry.waitFor(/listening on (\S+)\n/);
  const token = (await run("registry token create --data data --user acme")).trim();
  const env = { PKG_REGISTRY: url, PKG_TOKEN: token };
  for (const name of ["money", "pricing"]) await run("publish", { cwd: `shop/packages/${name}`, env });
  await run("init till");
  await run("add @acme/pricing", { cwd: "till", env });
  box.write({
    "till/src/main.ts": 'import { products } from "@acme/pricing";\nconsole.log(products().length);\n',
  });
  expect(await run("run", { cwd: "till" })).toBe("3\n");
}

test.each([
  ["the packed tarball", "in a project", packedTarball],
  ["the packed tarball", "globally", packedTarball],
  ["a git URL", "in a project", gitUrl],
  ["a git URL", "globally", gitUrl],
])("pkg does its job when installed from %s, %s", async (_, where, source) => {
  const box = realSandbox({ "tools/package.json": { private: true } });
  const spec = await source(box);
  const isGlobal = where === "globally";
  const flags = isGlobal ? ["--global", "--prefix", box.path("tools")] : [];
  await succeed(box, "npm", ["install", ...flags, spec], { cwd: "tools" });
  fs.rmSync(box.path("clone"), { recursive: true });
  await doMainJob(box, path.join(box.path("tools"), isGlobal ? "bin" : "node_modules/.bin", "pkg"));
});

test("`npm start` on a fresh clone shows the job, and leaves nothing behind", async () => {
  const box = realSandbox();
  const clone = await freshClone(box);
  fs.mkdirSync(box.path("tmp"));
  const shown = await succeed(box, "npm", ["start"], { cwd: clone, env: { TMPDIR: box.path("tmp") } });
  for (const text of ["pkg add @stdlib/http", '"total":"$48.60"', "two mugs, delivered: $28.99", "PATH"]) {
    expect(shown).toContain(text);
  }
  expect(fs.readdirSync(box.path("tmp")).filter((name) => name.startsWith("pkg"))).toEqual([]);
  expect(await succeed(box, "git", ["status", "--porcelain"], { cwd: clone })).toBe("");
});
