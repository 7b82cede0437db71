import fs from "node:fs";
import { expect, test } from "vitest";
import { describeWith } from "../support/requirements.ts";
import {
  acceptUploads,
  actAsOrdinaryUser,
  expectClearFailure,
  permissionsApply,
  project,
  whileReadOnly,
} from "./support.ts";

const COMMANDS = ["install", "build", "run", "pack", "publish", "add right"];

async function ordinaryProject() {
  const { box, registry } = await project();
  acceptUploads(registry);
  fs.mkdirSync(box.home);
  actAsOrdinaryUser(box);
  return box;
}

describeWith({ program: permissionsApply, needs: "a user other than root" }, "a read-only folder", () => {
  test.for(["project", "pkg-home"])(
    "as %s is named, and all works once it can be written",
    async (folder) => {
      const box = await ordinaryProject();
      const refusal = new RegExp(
        `error\\[file-system\\]: could not .*/${folder}/.*\ncause: permission is denied`,
      );
      await whileReadOnly(`${box.root}/${folder}`, async () => {
        for (const command of COMMANDS) expectClearFailure(box, await box.pkg(command), refusal);
      });
      expect(box.exists("pkg.lock")).toBe(false);
      for (const command of COMMANDS) await box.ok(command);
    },
  );

  test("as an installed project still runs and is checked", async () => {
    const box = await ordinaryProject();
    box.write({
      "src/uses.js":
        'import left from "left";\nimport { main } from "./main.cor";\nconsole.log(left, await main());\n',
    });
    await box.ok("install");
    await whileReadOnly(box.dir, async () => {
      const { stdout, stderr } = await box.ok("run src/uses.js");
      expect(stdout).toBe("left@1.0.0 it runs\n");
      expect(stderr).toContain("warning[file-system]: this project is read-only");
      await box.ok("check");
      expectClearFailure(box, await box.pkg("build"), /error\[file-system\]: could not .*\.pkg/);
    });
  });

  test("as PKG_HOME still serves what it holds", async () => {
    const box = await ordinaryProject();
    await box.ok("install");
    box.remove("node_modules");
    expect((await whileReadOnly(box.home, () => box.ok("run"))).stdout).toBe("it runs\n");
  });
});
