import type { CommandGroup } from "../../command.ts";

export const CODE_COMMANDS: CommandGroup = {
  run: { summary: "Run a source file, the package's entry, or a script", load: () => import("./run.ts") },
  check: { summary: "Check a file or the workspace for errors", load: () => import("./check.ts") },
  test: { summary: "Run the tests of a file, a package or the workspace", load: () => import("./test.ts") },
  replay: {
    summary: "Run a program again from a recording of its effects",
    load: () => import("./replay.ts"),
  },
  exec: { summary: "Run a command that a dependency provides", load: () => import("./exec.ts") },
};
