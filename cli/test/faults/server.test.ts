import { randomBytes } from "node:crypto";
import path from "node:path";
import { expect, test } from "vitest";
import { mockRegistry } from "../support/mock-registry.ts";
import { startRegistry } from "../support/registry.ts";
import { describeWith, testWith } from "../support/requirements.ts";
import { sandbox } from "../support/sandbox.ts";
import { actAsOrdinaryUser, permissionsApply, whileReadOnly } from "./support.ts";

const manifest = (version) => ({ "package.json": { name: "lib", version } });

async function published(box) {
  const registry = await startRegistry(box);
  Object.assign(box.env, registry.env);
  await box.ok("publish");
  return registry;
}

async function versionsIn(registry) {
  return Object.keys((await (await fetch(new URL("lib", registry.url))).json()).versions);
}

// A limit on the size of files can be set on a running server, and reaches SQLite as well as Node.
testWith("prlimit", "a server whose disk is full says so, goes on serving, and recovers", async () => {
  const box = sandbox(manifest("1.0.0"));
  const registry = await published(box);
  const limitFiles = (size) =>
    box.exec("prlimit", [`--pid=${registry.server.child.pid}`, `--fsize=${size}:`]);
  box.write({ ...manifest("1.1.0"), "data.bin": randomBytes(4000) });
  // The first stops the tarball, and the second only the database's log.
  for (const size of [1000, 10_000]) {
    await limitFiles(size);
    expect((await box.pkg("publish")).stderr).toMatch(/error\[server-storage\][\s\S]*its disk is full/);
    expect(await versionsIn(registry)).toEqual(["1.0.0"]);
  }
  await limitFiles("unlimited");
  await box.ok("publish");
  expect(await versionsIn(registry)).toEqual(["1.0.0", "1.1.0"]);
});

describeWith({ program: permissionsApply, needs: "a user other than root" }, "read-only data", () => {
  test("is named while the server runs, and when it starts", async () => {
    const box = sandbox(manifest("1.0.0"));
    actAsOrdinaryUser(box);
    const location = ["--data", path.join(box.root, "data")];
    const registry = await startRegistry(box, { location });
    const refusal = /error\[server-storage\][\s\S]*its data is read-only/;
    await whileReadOnly(location[1], async () => {
      expect((await box.pkg("publish", { env: registry.env })).stderr).toMatch(refusal);
    });
    await box.ok("publish", { env: registry.env });
    await registry.stop();
    await whileReadOnly(location[1], async () => {
      expect((await box.pkg(["registry", "serve", "--port", "0", ...location])).stderr).toMatch(refusal);
    });
    expect(await versionsIn(await startRegistry(box, { location }))).toEqual(["1.0.0"]);
  });
});

test("an upstream that breaks off, or answers 429 or 500, leaves nothing wrong in the cache", async () => {
  const upstream = (await mockRegistry()).add({ name: "lib", version: "1.0.0" });
  const box = sandbox({ "package.json": { dependencies: { lib: "1" } }, ".npmrc": "fetch-retries=0\n" });
  const { env } = await startRegistry(box, { args: ["--upstream", upstream.url] });
  for (const asked of ["/lib", /tgz$/]) {
    for (const status of [undefined, 429, 500]) {
      if (status) upstream.fail(asked, status);
      else upstream.cut(asked);
      expect((await box.pkg("install", { env })).stderr).toMatch(/answered 502 .*upstream/);
      upstream.behave();
    }
  }
  await box.ok("install", { env });
  expect(box.read("node_modules/lib/index.js")).toContain("lib@1.0.0");
});
