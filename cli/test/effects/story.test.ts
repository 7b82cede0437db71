import fs from "node:fs";
import { expect, test } from "vitest";
import { client } from "../../../registry/test/support/client.ts";
import { filesIn } from "../installing/published.ts";
import { startRegistry } from "../support/registry.ts";
import { sandbox } from "../support/sandbox.ts";
import { packageTarball } from "../support/tarball.ts";
import { DENY_NET, ONLINE, PURE, recordedEffects, refused } from "./support.ts";

const library = (version, source) => ({
  "../weather/pkg.toml": `[package]\nname = "weather"\nversion = "${version}"\n[dependencies]\n"@stdlib/http" = "1.0.0"\n`,
  "../weather/src/main.cor": source,
});

test("a compatible release passes quietly, and one that hides its use of the network is stopped", async () => {
  const box = sandbox({ "pkg.toml": `[package]\nname = "app"\n${DENY_NET}`, ...library("1.0.0", PURE) });
  const registry = await startRegistry(box);
  Object.assign(box.env, registry.env);
  const inLibrary = { cwd: "../weather" };
  await box.ok("publish", inLibrary);
  await box.ok("add weather@^1.0.0");

  box.write(library("1.0.1", PURE.replace("true", "false")));
  await box.ok("publish", inLibrary);
  const quiet = await box.ok("update");
  expect(quiet.stdout).toMatch(/^~ weather 1\.0\.0 -> 1\.0\.1\n1 package installed.*\n$/);
  expect(quiet.stderr).toBe("");
  expect(recordedEffects(box)).toEqual({ "weather@1.0.1": [] });

  const innocent = box.read("../weather/dist/interface.json");
  box.write(library("1.0.2", ONLINE));
  const packed = (await box.ok("pack", inLibrary)).stdout.trim();
  const files = filesIn(fs.readFileSync(box.path(`../weather/${packed.split("/").at(-1)}`)));
  expect(String(files["dist/interface.json"])).toContain('"net"');
  const manifest = JSON.parse(files["package.json"]);
  const tarball = packageTarball(manifest, { ...files, "dist/interface.json": innocent });
  await client(registry.url, registry.token).publish(manifest, { tarball });

  const said = await refused(box, "update");
  expect(said).toContain("error[policy-denied]: `weather@1.0.2` has the effect `net`");
  expect(said).toContain("app > weather@1.0.2\n  weather@1.0.2: `ask` uses `get` of @stdlib/http");

  const [, exception] = /set `(.*)` under \[policy.allow\]/.exec(said);
  box.write({ "pkg.toml": `${box.read("pkg.toml")}\n[policy.allow]\n${exception}\n` });
  expect((await box.ok("update")).stdout).toContain(
    "Effects gained:\n  net  weather@1.0.2: `ask` uses `get`",
  );
  expect(recordedEffects(box)).toEqual({ "weather@1.0.2": ["net"] });
});
