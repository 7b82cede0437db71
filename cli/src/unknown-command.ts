import { didYouMean, quote } from "@pkg/diagnostics";
import { COMMANDS } from "./catalog.ts";
import { ExitCode, usageError } from "./command.ts";
import { overview } from "./help.ts";
import type { Output } from "./output.ts";
import { projectNames } from "./project-names.ts";

const HELP_FLAGS = ["--help", "-h"];

const LIST = "run `pkg import-summary` for all that is installed, or `pkg graph` for the workspace";
const WATCH = "run `pkg run --watch` or `pkg build --watch`";
const RUN_ONCE = "add the package with `pkg add -D NAME`, and run its command with `pkg exec`";
const PATCH =
  "save the change with `git diff`, and name that file under `[patches]` or `patchedDependencies`";
const DEPLOY = "run `pkg install --prod --filter NAME` to install only what a member needs to run";

/** Commands of other tools, which are done another way here. */
const ELSEWHERE = new Map([
  ["ci", "run `pkg install --frozen-lockfile`"],
  ["list", LIST],
  ["ls", LIST],
  ["dlx", RUN_ONCE],
  ["x", RUN_ONCE],
  ["patch", PATCH],
  ["patch-commit", PATCH],
  ["approve-builds", "run `pkg install`, which names the scripts that it skips and says how to allow them"],
  ["rebuild", "delete node_modules and run `pkg install`"],
  ["dedupe", "run `pkg update`, which chooses every version afresh"],
  ["import", "run `pkg install`, which starts from another tool's lockfile where there is no pkg.lock"],
  ["prune", DEPLOY],
  ["deploy", DEPLOY],
  ["new", "run `pkg init DIR`"],
  ["create", "run `pkg init DIR`"],
  ["link", "run `pkg add link:PATH`"],
  ["start", "run `pkg run` to start the package's entry"],
  ["watch", WATCH],
  ["dev", WATCH],
  ["clean", "delete `.pkg` and `dist`, or build again with `pkg build --force`"],
  ["adduser", "run `pkg login`; the registry's operator makes accounts with `pkg registry user add`"],
  ["unpublish", "a published version is never removed: run `pkg yank NAME@VERSION`"],
]);

/** Answers a command line that names no command: with the list if it is a start of one, or else an error. */
export function listCommands(argv: readonly string[], cwd: string, out: Output): number {
  const words = argv.filter((word) => !HELP_FLAGS.includes(word));
  const mistake = words.findIndex((word, i) => !nextWords(words.slice(0, i)).includes(word));
  if (mistake >= 0) {
    const typed = words[0]?.startsWith("-") ? words : words.slice(0, mistake + 1);
    const hint = suggest(typed, cwd) ?? "run `pkg --help` for the list";
    throw usageError(`there is no command ${quote(typed.join(" "))}`, hint);
  }
  const list = overview(words.map((word) => `${word} `).join(""));
  const askedForHelp = words.length === 0 || words.length < argv.length;
  if (askedForHelp) out.print(list);
  else out.status(list);
  return askedForHelp ? ExitCode.Ok : ExitCode.Usage;
}

/** The words that can follow these in a command's name. */
export function nextWords(words: readonly string[]): string[] {
  const names = [...COMMANDS.keys()].map((name) => name.split(" "));
  const matching = names.filter((name) => words.every((word, i) => name[i] === word));
  return [...new Set(matching.flatMap((name) => name[words.length] ?? []))];
}

function suggest(typed: readonly string[], cwd: string): string | undefined {
  const before = typed.slice(0, -1);
  const last = typed.at(-1) ?? "";
  const isFirstWord = before.length === 0 || before[0]?.startsWith("-");
  if (!isFirstWord) {
    const prefix = before.join(" ");
    const choices = nextWords(before);
    const hint = didYouMean(last, choices);
    return hint ?? `${quote(`pkg ${prefix}`)} is followed by one of ${choices.join(", ")}`;
  }
  if (projectNames("script", cwd).includes(last) || /\.\w+$/.test(last)) {
    return `run ${quote(`pkg run ${typed.join(" ")}`)}`;
  }
  if (projectNames("command", cwd).includes(last)) return `run ${quote(`pkg exec ${last}`)}`;
  return ELSEWHERE.get(last) ?? didYouMean(last, nextWords([]));
}
