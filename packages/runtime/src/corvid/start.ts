// Runs the entry of a program: command-line arguments in, its result and an exit code out.
import { conform } from "../conform.ts";
import type { Descriptor, Shape } from "../descriptor.ts";
import { parseDecimal } from "../float.ts";
import { parseInteger } from "../int.ts";
import { display, showType } from "../show.ts";
import { isObject, type Result } from "../values.ts";

interface Parameter {
  readonly name: string;
  readonly descriptor: Descriptor;
}

export interface Entry {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: Descriptor;
  readonly run: (...args: unknown[]) => unknown;
}

class UsageError extends Error {}

export async function start(entry: Entry, words: readonly string[]): Promise<number> {
  let args: unknown[];
  try {
    args = readArguments(entry, words);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`error[usage]: ${error.message}\nhint: ${usage(entry)}`);
    return 2;
  }
  return report(await entry.run(...args), entry.result);
}

function report(value: unknown, { type, definitions }: Descriptor): number {
  if (type.kind === "result") {
    const result = value as Result<unknown, unknown>;
    if (result.ok) return report(result.value, { type: type.value, definitions });
    console.error(describeError(result.error, { type: type.error, definitions }));
    return 1;
  }
  const isNothing = type.kind === "unit" || (type.kind === "dynamic" && value === undefined);
  if (!isNothing) process.stdout.write(`${display(value, { type, definitions })}\n`);
  return 0;
}

/** An error from JavaScript, the standard library's included, is best told by its message. */
export function describeError(error: unknown, descriptor: Descriptor): string {
  const { type, definitions } = descriptor;
  const definition = type.kind === "named" ? definitions[type.id] : undefined;
  const isCorvids = definition?.kind === "sum" || (definition?.kind === "record" && !definition.open);
  if (!isCorvids && isObject(error) && typeof error.message === "string") return error.message;
  return display(error, descriptor);
}

function usage({ name, parameters }: Entry): string {
  const list = parameters.map(
    ({ name, descriptor }) => `${name}: ${showType(descriptor.type, descriptor.definitions)}`,
  );
  return `the arguments fill \`${name}(${list.join(", ")})\` in order`;
}

function readArguments({ parameters }: Entry, words: readonly string[]): unknown[] {
  const takesRest = parameters.at(-1)?.descriptor.type.kind === "list";
  // An entry without parameters may read the arguments itself.
  if (parameters.length > 0 && !takesRest && words.length > parameters.length) {
    throw new UsageError(`unexpected argument ${JSON.stringify(words[parameters.length])}`);
  }
  return parameters.map((parameter, index) => {
    const { type } = parameter.descriptor;
    if (type.kind === "list" && index === parameters.length - 1) {
      return words.slice(index).map((word) => readWord(word, type.element, parameter));
    }
    const word = words[index];
    if (word !== undefined) return readWord(word, type, parameter);
    if (type.kind === "option") return null;
    throw new UsageError(`missing the argument \`${parameter.name}\``);
  });
}

function readWord(word: string, type: Shape, parameter: Parameter): unknown {
  if (type.kind === "option") return readWord(word, type.value, parameter);
  if (type.kind === "string" || type.kind === "dynamic") return word;
  const { definitions } = parameter.descriptor;
  const parsed = parseWord(word, { type, definitions });
  if (parsed.ok) return parsed.value;
  throw new UsageError(
    `the argument \`${parameter.name}\` must be ${showType(type, definitions)}: ${parsed.error}`,
  );
}

function parseWord(word: string, descriptor: Descriptor): Result<unknown, string> {
  const { type, definitions } = descriptor;
  if (type.kind === "int") return parseInteger(word);
  if (type.kind === "float" || type.kind === "number") return parseDecimal(word);
  const definition = type.kind === "named" ? definitions[type.id] : undefined;
  const variants =
    definition?.kind === "sum" ? definition.variants.filter(({ fields }) => fields.length === 0) : [];
  const variant = variants.find(({ name }) => name.toLowerCase() === word.toLowerCase());
  if (variant) return { ok: true, value: { tag: variant.name } };
  try {
    return { ok: true, value: conform(JSON.parse(word), descriptor) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) return { ok: false, error: (error as Error).message };
    const choices = type.kind === "bool" ? ["true", "false"] : variants.map(({ name }) => name);
    return { ok: false, error: `${JSON.stringify(word)} is not ${choices.join(" or ") || "JSON"}` };
  }
}
