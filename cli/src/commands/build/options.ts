// Nothing heavy is imported here: `pkg run` reads these options on its fastest path.
import type { Invocation } from "../../command.ts";
import type { ModulePaths } from "../../program/options.ts";

export const SELECTION_OPTIONS = {
  filter: {
    help: "Only these packages: a name, glob or ./path; `x...` adds dependencies, `...x` dependents",
    value: "SELECTOR",
    short: "F",
    multiple: true,
  },
  affected: {
    help: "Only packages changed since a git ref (main by default), and their dependents",
    value: "[REF]",
  },
} as const;

/** For every command that runs tasks. */
export const TASK_OPTIONS = {
  ...SELECTION_OPTIONS,
  force: { help: "Use no cached result" },
  concurrency: {
    help: "How many tasks run at once: a number, or a share of the cores such as 50%",
    value: "N",
  },
  watch: { help: "Run again whenever a file changes", short: "w" },
} as const;

export type TaskOptions = Partial<Invocation<typeof TASK_OPTIONS>["options"]>;

export interface TaskInvocation extends Pick<Invocation, "cwd" | "env" | "out"> {
  readonly options?: TaskOptions & {
    readonly verbose?: boolean | undefined;
    readonly "if-present"?: boolean | undefined;
  };
  readonly modulePaths?: ModulePaths;
}
