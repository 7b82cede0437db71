// Options that people bring from pnpm, npm and turbo. Help does not list them: each has a spelling of pkg's own.
import type { ParsedArguments } from "./arguments.ts";

export interface Habit {
  readonly flags: readonly string[];
  /** Every command, without it. */
  readonly commands?: readonly string[];
  /** The options that it stands for, unless they are given too. */
  readonly means?: ParsedArguments["options"];
  /** What to do instead, where it stands for none. */
  readonly hint?: string;
}

const RECURSIVE = ["-r", "--recursive"];
const EVERY_PACKAGE = "**";
const ROOT = "//";
const TASKS = ["build", "run", "test"];
const QUERIES = ["outdated", "why"];
const CHANGES = ["add", "remove", "update"];
const INSTALLS = ["install", ...CHANGES];

/** The first that fits counts. */
const HABITS: readonly Habit[] = [
  { flags: RECURSIVE, commands: ["install"], means: {} },
  { flags: RECURSIVE, commands: ["add"], means: { filter: [EVERY_PACKAGE, `!${ROOT}`] } },
  { flags: RECURSIVE, commands: ["publish"], means: { workspace: true } },
  {
    flags: RECURSIVE,
    commands: [...CHANGES, ...QUERIES, ...TASKS, "exec"],
    means: { filter: [EVERY_PACKAGE] },
  },
  {
    flags: ["-w", "--workspace-root"],
    commands: [...CHANGES, ...QUERIES, ...TASKS, "exec"],
    means: { filter: [ROOT] },
  },
  { flags: ["--save-dev"], commands: ["add"], means: { dev: true } },
  { flags: ["--save-optional"], commands: ["add"], means: { optional: true } },
  { flags: ["--save-peer"], commands: ["add"], means: { peer: true, dev: true } },
  { flags: ["-E", "--save-exact", "-S", "--save"], commands: ["add"], means: {} },
  { flags: ["--production"], commands: ["install", "outdated"], means: { prod: true } },
  { flags: ["--prefer-offline"], commands: INSTALLS, means: {} },
  { flags: ["--no-git-checks"], commands: ["publish"], means: {} },
  { flags: ["--stream", "--no-bail", "--continue"], commands: TASKS, means: {} },

  {
    flags: ["-D", "--save-dev"],
    commands: ["install"],
    hint: "run `pkg add -D NAME` to add a dev-dependency",
  },
  {
    flags: ["-D", "--save-dev"],
    commands: ["remove"],
    hint: "leave it out: a name is removed from every table",
  },
  { flags: ["--workspace"], commands: ["add"], hint: "leave it out: the name of a member means that member" },
  {
    flags: ["--save-catalog"],
    commands: ["add"],
    hint: "write the range in the catalog, and `pkg add NAME` will refer to it",
  },
  {
    flags: ["-g", "--global"],
    commands: INSTALLS,
    hint: "pkg installs only into projects: use `pkg add -D NAME` and `pkg exec`",
  },
  {
    flags: ["--lockfile-only"],
    commands: INSTALLS,
    hint: "leave it out: pkg.lock records effects, which take the packages' files to work out",
  },
  {
    flags: ["--force"],
    commands: ["install"],
    hint: "delete node_modules and run `pkg install`; `pkg store verify` checks the store",
  },
  { flags: ["--shamefully-hoist"], commands: ["install"], hint: "set `shamefully-hoist=true` in .npmrc" },
  { flags: ["--store-dir"], hint: "set PKG_HOME, which holds the store" },
  {
    flags: ["-i", "--interactive"],
    commands: ["update"],
    hint: "run `pkg outdated`, then `pkg update --latest NAME...`",
  },
  {
    flags: ["--parallel"],
    commands: TASKS,
    hint: "leave it out: tasks run in parallel, and none waits for one that is `persistent`",
  },
  { flags: ["--workspace-concurrency", "--sequential"], commands: TASKS, hint: "write `--concurrency N`" },
  {
    flags: ["--dry", "--dry-run", "--graph"],
    commands: TASKS,
    hint: "run `pkg graph` to see the packages and their order",
  },
  { flags: ["--no-cache"], commands: TASKS, hint: "write `--force`" },
  {
    flags: ["-s", "--silent", "--reporter", "--loglevel"],
    hint: "leave it out: progress goes to standard error, and `--json` prints the result alone",
  },
  {
    flags: ["-C", "--dir", "--cwd", "--prefix"],
    hint: "run it in that folder, or pick a member with `--filter ./PATH`",
  },
];

export function findHabit(command: string, flag: string): Habit | undefined {
  return HABITS.find(({ flags, commands }) => flags.includes(flag) && (commands?.includes(command) ?? true));
}
