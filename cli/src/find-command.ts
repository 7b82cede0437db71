import { COMMANDS } from "./catalog.ts";
import type { Command } from "./command.ts";

/** What people type out of habit from npm and pnpm, where it means the same here. */
const ALIASES = new Map([
  ["i", "install"],
  ["rm", "remove"],
  ["uninstall", "remove"],
  ["up", "update"],
  ["upgrade", "update"],
  ["view", "info"],
]);

export interface FoundCommand {
  readonly name: string;
  readonly summary: string;
  readonly command: Command;
  /** The command line without the command's name. */
  readonly rest: readonly string[];
}

/** Options may come before the name, as in `pkg --filter shop build`. */
export async function findCommand(argv: readonly string[]): Promise<FoundCommand | undefined> {
  for (const [start, word] of argv.entries()) {
    if (word === "--") break;
    if (word.startsWith("-")) continue;
    const previous = argv[start - 1];
    const found = await commandAt(argv, start);
    if (found && !takesValue(found.command, previous)) return found;
    if (!previous?.startsWith("-")) break;
  }
  return undefined;
}

async function commandAt(argv: readonly string[], start: number): Promise<FoundCommand | undefined> {
  const [first = "", ...others] = argv.slice(start);
  const words = [ALIASES.get(first) ?? first, ...others];
  // The last, since `audit signatures` is listed after `audit`.
  const match = [...COMMANDS].findLast(([name]) => name.split(" ").every((word, i) => words[i] === word));
  if (!match) return undefined;
  const [name, { summary, load }] = match;
  const rest = argv.toSpliced(start, name.split(" ").length);
  return { name, summary, command: (await load()).command, rest };
}

/** The option that a word such as `--filter` or `-F` names. */
export function optionNamed(command: Command, word: string | undefined): string | undefined {
  const entries = Object.entries(command.options);
  return entries.find(([name, { short }]) => word === `--${name}` || (short && word === `-${short}`))?.[0];
}

/** Whether the word is an option that cannot do without the next one. */
export function takesValue(command: Command, word: string | undefined): boolean {
  const value = command.options[optionNamed(command, word) ?? ""]?.value;
  return value !== undefined && !value.startsWith("[");
}
