import path from "node:path";
import { expect, test } from "vitest";
import { copyExample } from "./support/copy-example.ts";
import { mockRegistry } from "./support/mock-registry.ts";
import { startRegistry } from "./support/registry.ts";
import { REPO_ROOT, sandbox } from "./support/sandbox.ts";

const NANOID = {
  "index.js": 'export const nanoid = (size) => "n".repeat(size);\n',
  "index.d.ts": "export declare function nanoid(size?: number): string;\n",
};

async function statuses(box) {
  const { packages } = JSON.parse((await box.ok("build --json", { cwd: "shop" })).stdout);
  return packages.map(({ status }) => status);
}

test("the shop is installed, built, tested, served, published, and used elsewhere", async () => {
  const box = sandbox();
  copyExample(box, "shop");
  const npm = await mockRegistry();
  npm.add({ name: "nanoid", version: "5.1.6", type: "module", main: "index.js" }, { files: NANOID });
  box.env.npm_config_registry = npm.url;

  await box.ok("install", { cwd: "shop" });
  expect(await statuses(box)).toEqual(["built", "built", "built"]);
  expect(await statuses(box)).toEqual(["cached", "cached", "cached"]);
  const tested = await box.ok("test", { cwd: "shop" });
  expect(tested.stdout + tested.stderr).toContain("shipping_is_free_from_thirty_dollars");

  const server = box.startPkg("run src/main.ts 0", { cwd: "shop/apps/storefront" });
  const [, port] = await server.waitFor(/listening on (\d+)\n/);
  const ask = async (route, method) => (await fetch(`http://127.0.0.1:${port}${route}`, { method })).json();
  expect(await ask("/quote/tea/12")).toMatchObject({ id: "nnnnnnnnnn", cents: 4860, total: "$48.60" });
  expect(await ask("/refund/a7/500", "POST")).toEqual({ receipt: "refunded 500 cents on order a7" });
  expect(await ask("/refund/a7/5000", "POST")).toEqual({ error: "refunds above $20.00 go to a supervisor" });

  const registry = await startRegistry(box);
  for (const name of ["money", "pricing"]) {
    await box.ok("publish", { cwd: `shop/packages/${name}`, env: registry.env });
  }

  await box.ok("init till --lang corvid");
  await box.ok(`add @acme/pricing --registry ${registry.url}`, { cwd: "till" });
  box.write({
    "till/src/main.cor":
      'import "@acme/pricing" use { quote }\n\nagent main():\n    return quote("mug", 2)\n',
  });
  expect((await box.ok("run", { cwd: "till" })).stdout).toContain("$28.99");

  box.write({
    "plain/package.json": { name: "plain", type: "module" },
    "plain/main.js":
      'import { refund_small } from "@acme/pricing";\nconsole.log((await refund_small("b", 5)).value);',
    "plain/typed.ts":
      'import { products } from "@acme/pricing";\nexport const title: number = products()[0].title;',
  });
  const plain = { cwd: "plain" };
  expect(
    await box.exec("npm", ["install", "@acme/pricing", "--registry", registry.url], plain),
  ).toMatchObject({ code: 0 });
  expect((await box.exec(process.execPath, ["main.js"], plain)).stdout).toBe("refunded 5 cents on order b\n");
  const tsc = path.join(REPO_ROOT, "node_modules/typescript/bin/tsc");
  const checked = await box.exec(
    process.execPath,
    [tsc, "--noEmit", "--strict", "--module", "nodenext", "typed.ts"],
    plain,
  );
  expect(checked.stdout.trim()).toMatch(/^typed\.ts.*'string' is not assignable to type 'number'\.$/);
});
