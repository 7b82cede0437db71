import { COMMON_OPTIONS } from "../../arguments.ts";
import { COMMANDS } from "../../catalog.ts";
import type { Command } from "../../command.ts";
import { type FoundCommand, findCommand, optionNamed, takesValue } from "../../find-command.ts";
import { type NameKind, projectNames } from "../../project-names.ts";
import { nextWords } from "../../unknown-command.ts";
import { SCRIPTS } from "./scripts.ts";

export interface Candidate {
  readonly word: string;
  readonly help?: string | undefined;
}

export interface Completion {
  readonly candidates: readonly Candidate[];
  /** The shell should offer files as well. */
  readonly files: boolean;
}

const ARGUMENT_KINDS = new Map<string, NameKind>([
  ["run", "script"],
  ["exec", "command"],
  ["remove", "dependency"],
  ["update", "dependency"],
  ["outdated", "dependency"],
  ["why", "dependency"],
]);

/** Placeholders that stand for a path. */
const PATH_PLACEHOLDER = /\b(FILE|DIR|FOLDER|TRACE|ARGS)\b/;

/** `words` is the command line after `pkg`, up to the cursor. */
export async function completeLastWord(words: readonly string[], cwd: string): Promise<Completion> {
  const typed = words.at(-1) ?? "";
  const before = words.slice(words[0] === "help" && words.length > 1 ? 1 : 0, -1);
  const found = await findCommand(before);
  const { candidates, files } = found ? afterCommand(found, typed, cwd) : { candidates: [], files: false };
  const all = [...commandWords(before), ...candidates];
  // A name comes from a manifest, and one with a line break or a tab would be read as several.
  const offered = all.filter(({ word }) => word.startsWith(typed) && !/\p{Cc}/u.test(word));
  return { candidates: offered, files };
}

function commandWords(before: readonly string[]): Candidate[] {
  return nextWords(before).map((word) => ({
    word,
    help: COMMANDS.get([...before, word].join(" "))?.summary,
  }));
}

function afterCommand({ name, command, rest }: FoundCommand, typed: string, cwd: string): Completion {
  if (takesValue(command, rest.at(-1))) return optionValues(command, rest.at(-1), cwd);
  const args = rest.filter((word, i) => !word.startsWith("-") && !takesValue(command, rest[i - 1]));
  if (command.passThrough && args.length > 0) return { candidates: [], files: true };
  if (typed.startsWith("-")) {
    const options = Object.entries({ ...command.options, ...COMMON_OPTIONS });
    return { candidates: options.map(([option, { help }]) => ({ word: `--${option}`, help })), files: false };
  }
  if (name === "completions") return plainWords([...SCRIPTS.keys()], false);
  const kind = ARGUMENT_KINDS.get(name);
  const takesPath = name !== "exec" && PATH_PLACEHOLDER.test(command.usage.replace(/--\S+ \S+/g, ""));
  return plainWords(kind ? projectNames(kind, cwd) : [], takesPath);
}

function optionValues(command: Command, flag: string | undefined, cwd: string): Completion {
  const option = optionNamed(command, flag) ?? "";
  if (option === "filter") return plainWords(projectNames("member", cwd), false);
  const { choices = [], value = "" } = command.options[option] ?? {};
  return plainWords(choices, PATH_PLACEHOLDER.test(value));
}

function plainWords(words: readonly string[], files: boolean): Completion {
  return { candidates: words.map((word) => ({ word })), files };
}
