// Finds a value that no pattern of a `match` covers, by splitting on one constructor at a time.
import { MAX_DEPTH } from "@pkg/compiler";
import { type Field, resolve, type Type } from "../types/model.ts";

/** A pattern, without its bindings. `name` is a constructor's or a literal's; absent, it matches anything. */
export interface Cover {
  readonly name: string | undefined;
  readonly parts: readonly Cover[];
}

export const ANYTHING: Cover = { name: undefined, parts: [] };

export interface Case {
  readonly name: string;
  readonly fields: readonly Field[];
}

export const TOO_COMPLEX = Symbol("too many combinations to check");

/** The search is exponential at worst, so it is given a fixed number of rows to look at. */
const EFFORT = 2_000_000;

/** Every form that a value of the type can have, where there is a finite list of them. */
export function casesOf(type: Type): readonly Case[] | undefined {
  const plain = (name: string): Case => ({ name, fields: [] });
  const holding = (name: string, field: string, inner: Type): Case => ({
    name,
    fields: [{ name: field, type: inner }],
  });
  switch (type.kind) {
    case "sum":
      return type.variants;
    case "record":
      return [type];
    case "option":
      return [holding("Some", "value", type.value), plain("None")];
    case "result":
      return [holding("Ok", "value", type.value), holding("Err", "error", type.error)];
    case "bool":
      return [plain("true"), plain("false")];
    case "unit":
      return [plain("Nothing")];
    default:
      return undefined;
  }
}

type Row = readonly Cover[];

/** Examples of what is not covered, written as patterns: one for each form of the type that has a gap. */
export function uncovered(covers: readonly Cover[], type: Type): string[] | typeof TOO_COMPLEX {
  let effort = EFFORT;

  function gapIn(rows: readonly Row[], types: readonly Type[], depth: number): string[] | undefined {
    effort -= depth > MAX_DEPTH ? EFFORT : rows.length * types.length + 1;
    if (effort < 0 || rows.some((row) => row.every(({ name }) => name === undefined))) return undefined;
    const [first, ...rest] = types;
    if (first === undefined || rows.length === 0) return types.map(() => "_");
    const cases = casesOf(resolve(first));
    if (cases && rows.some(([head]) => head?.name !== undefined)) {
      for (const gap of gapsByCase(rows, cases, rest, depth)) return gap;
      return undefined;
    }
    const defaults = rows.flatMap(([head, ...tail]) => (head?.name === undefined ? [tail] : []));
    const gap = gapIn(defaults, rest, depth + 1);
    return gap && ["_", ...gap];
  }

  function* gapsByCase(
    rows: readonly Row[],
    cases: readonly Case[],
    rest: readonly Type[],
    depth: number,
  ): Generator<string[]> {
    const byName = new Map<string | undefined, Row[]>();
    for (const row of rows) {
      const group = byName.get(row[0]?.name) ?? [];
      group.push(row);
      byName.set(row[0]?.name, group);
    }
    for (const { name, fields } of cases) {
      const matching = [...(byName.get(name) ?? []), ...(byName.get(undefined) ?? [])];
      const opened = matching.map(([head, ...tail]) => [
        ...fields.map((_, index) => head?.parts[index] ?? ANYTHING),
        ...tail,
      ]);
      const gap = gapIn(opened, [...fields.map((field) => field.type), ...rest], depth + 1);
      const parts = gap?.splice(0, fields.length) ?? [];
      if (gap) yield [parts.length > 0 ? `${name}(${parts.join(", ")})` : name, ...gap];
    }
  }

  if (isPlainlyCovered(covers, type)) return [];
  const rows = covers.map((cover) => [cover]);
  const cases = casesOf(resolve(type));
  const gaps = cases ? [...gapsByCase(rows, cases, [], 0)].flat() : (gapIn(rows, [type], 0) ?? []);
  return effort < 0 ? TOO_COMPLEX : gaps;
}

/** The usual `match`, with an arm for each form or a last one for the rest, needs no search. */
function isPlainlyCovered(covers: readonly Cover[], type: Type): boolean {
  const whole = new Set<string | undefined>();
  for (const { name, parts } of covers) if (parts.every((part) => part === ANYTHING)) whole.add(name);
  return whole.has(undefined) || (casesOf(resolve(type))?.every(({ name }) => whole.has(name)) ?? false);
}
