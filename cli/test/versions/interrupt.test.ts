import fs from "node:fs";
import { expect, test } from "vitest";
import { mockRegistry } from "../support/mock-registry.ts";
import { sandbox } from "../support/sandbox.ts";

test.each([
  ["diff", "SIGINT"],
  ["publish", "SIGTERM"],
  ["version", "SIGHUP"],
])("pkg %s, ended by %s while it compares, leaves no temporary folder", async (command, signal) => {
  const registry = await mockRegistry();
  registry.add({ name: "lib", version: "1.0.0" });
  const asked = new Promise((resolve) => registry.intercept(/\.tgz$/, resolve));
  const box = sandbox({
    "package.json": { name: "lib", version: "1.0.1" },
    "index.js": "",
    "../tmp/.keep": "",
  });
  const env = { PKG_REGISTRY: registry.url, PKG_TOKEN: "token", TMPDIR: box.path("../tmp") };
  const staged = () => fs.readdirSync(env.TMPDIR).filter((name) => name.startsWith("pkg-diff-"));

  const { child, done } = box.startPkg(command, { env });
  await asked;
  expect(staged()).toHaveLength(1);
  child.kill(signal);
  expect(await done).toMatchObject({ signal });
  expect(staged()).toEqual([]);
  expect(registry.requests.map(({ method }) => method)).not.toContain("PUT");
});
