import { parseArgs } from "node:util";
import { didYouMean, quote } from "@pkg/diagnostics";
import { type Command, type OptionSpec, type OptionSpecs, usageError } from "./command.ts";
import { findHabit } from "./habits.ts";

export const COMMON_OPTIONS: OptionSpecs = {
  json: { help: "Print the result as JSON" },
  help: { help: "Show this help", short: "h" },
};

export interface ParsedArguments {
  readonly options: Record<string, string | string[] | boolean | undefined>;
  readonly args: string[];
}

type Token = NonNullable<ReturnType<typeof parseArgs>["tokens"]>[number];
type OptionToken = Extract<Token, { kind: "option" }>;

export function parseArguments(name: string, command: Command, argv: readonly string[]): ParsedArguments {
  const specs = new Map(Object.entries({ ...command.options, ...COMMON_OPTIONS }));
  const parsed: ParsedArguments = { options: {}, args: [] };
  const tokens = tokenize(argv, specs);
  const implied: ParsedArguments["options"] = {};
  let lastPassed = -1;
  let takenAsValue: Token | undefined;
  for (const [position, token] of tokens.entries()) {
    if (token === takenAsValue) continue;
    const stillRead = parsed.args[0] === undefined ? undefined : command.passThrough?.(parsed.args[0]);
    if (token.kind === "option-terminator") {
      parsed.args.push(...argv.slice(token.index + 1));
      break;
    }
    if (token.kind === "positional") {
      parsed.args.push(token.value);
    } else if (stillRead && !(token.rawName.startsWith("--") && stillRead.includes(token.name))) {
      // `-abc` is three tokens of one argument, and `--name value` is one token of two.
      const width = token.inlineValue === false ? 2 : 1;
      parsed.args.push(...argv.slice(Math.max(token.index, lastPassed + 1), token.index + width));
      lastPassed = token.index + width - 1;
    } else if (hasOptionalValue(specs.get(token.name))) {
      const next = tokens[position + 1];
      // In `pkg run --affected lint`, the one word is the script.
      const canSpare = !command.passThrough || tokens.filter(({ kind }) => kind === "positional").length > 1;
      const word = token.value === undefined && next?.kind === "positional" && canSpare ? next : undefined;
      parsed.options[token.name] = token.value ?? word?.value ?? "";
      takenAsValue = word;
    } else {
      const means = specs.has(token.name) ? undefined : findHabit(name, token.rawName)?.means;
      if (means && token.value === undefined) Object.assign(implied, means);
      else setOption(parsed, token, specs, name);
    }
  }
  if (!parsed.options.help) checkCount(name, command, parsed.args);
  return { ...parsed, options: { ...implied, ...parsed.options } };
}

function hasOptionalValue(spec: OptionSpec | undefined): boolean {
  return spec?.value?.startsWith("[") ?? false;
}

function tokenize(argv: readonly string[], specs: ReadonlyMap<string, OptionSpec>): Token[] {
  if (argv.length === 0) return [];
  const options = Object.fromEntries(
    [...specs].map(([option, spec]) => {
      const { value, short } = spec;
      const type = value === undefined || hasOptionalValue(spec) ? ("boolean" as const) : ("string" as const);
      return [option, short === undefined ? { type } : { type, short }];
    }),
  );
  return parseArgs({ args: [...argv], options, strict: false, tokens: true }).tokens;
}

function setOption(
  { options }: ParsedArguments,
  token: OptionToken,
  specs: ReadonlyMap<string, OptionSpec>,
  commandName: string,
): void {
  const spec = specs.get(token.name);
  const seeHelp = `run ${quote(`pkg ${commandName} --help`)}`;
  if (!spec) {
    const known = [...specs.keys()].map((option) => `--${option}`);
    const suggestion = token.name.length > 1 ? didYouMean(token.rawName, known) : undefined;
    const hint = findHabit(commandName, token.rawName)?.hint ?? suggestion ?? seeHelp;
    throw usageError(`${quote(`pkg ${commandName}`)} has no option ${token.rawName}`, hint);
  }
  if (spec.value === undefined) {
    if (token.value !== undefined) throw usageError(`${token.rawName} takes no value`, seeHelp);
    options[token.name] = true;
    return;
  }
  if (token.value === undefined || (!token.inlineValue && token.value.startsWith("--"))) {
    throw usageError(`${token.rawName} needs a value`, `write ${quote(`--${token.name} ${spec.value}`)}`);
  }
  const earlier = options[token.name];
  options[token.name] = spec.multiple
    ? [...(Array.isArray(earlier) ? earlier : []), token.value]
    : token.value;
}

function checkCount(name: string, command: Command, args: readonly string[]): void {
  const hint = `for example: ${command.example}`;
  if (args.length < (command.minArgs ?? 0)) {
    throw usageError(`${quote(`pkg ${name}`)} needs ${command.usage}`, hint);
  }
  const extra = command.passThrough ? undefined : args[command.maxArgs ?? 0];
  if (extra !== undefined) throw usageError(`unexpected argument ${quote(extra)}`, hint);
}
