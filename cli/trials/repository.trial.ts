import { expect, test } from "vitest";
import { REPO_ROOT } from "../test/support/sandbox.ts";
import { realSandbox, runTool } from "./support.ts";

test("this repository installs at pnpm's pins, and then checks, builds and runs", async () => {
  const box = realSandbox();
  await box.exec("git", ["clone", "--quiet", REPO_ROOT, "."]);
  await box.ok("install");

  const ours = [...box.read("pkg.lock").matchAll(/^\[packages\."([^"]+)"\]$/gm)].map(([, id]) => id);
  const listed = box.read("pnpm-lock.yaml").split(/^(?:packages|snapshots):$/m)[1];
  const pnpms = [...listed.matchAll(/^ {2}'?([^ ']+)'?:$/gm)].map(([, id]) => id);
  expect(ours.sort()).toEqual(pnpms.sort());

  await runTool(box, "tsc");
  expect(await box.exec(process.execPath, ["cli/scripts/build.js"])).toMatchObject({ code: 0 });
  expect((await box.exec(process.execPath, ["cli/bin/pkg.cjs", "--help"])).stdout).toContain("install");
  await runTool(box, "vitest run packages/lockfile");
});
