// The interface of a module, by the table in docs/rim.md.
import {
  type Export,
  type Field,
  type FunctionType,
  type ModuleInterface,
  type Parameter,
  type Type,
  withReachableOnly,
} from "@pkg/compiler";
import { byText } from "@pkg/data";
import type { Exported, Reach, Surface } from "../ir.ts";
import { ANYTHING, type Guess, Guesser } from "./guess.ts";
import { NATIVE_VERSION, type Native } from "./native.ts";

/** What `pkg run` starts, in order of preference. These are effects, whatever else is known of them. */
export const ENTRY_NAMES: readonly string[] = ["main", "nodeMain", "jsMain"];

const DYNAMIC: Type = { kind: "dynamic" };
const MAX_PARAMETERS = 255;
const RECORD_LEVELS = 3;

interface ModuleExports {
  readonly values: readonly Exported[];
  /** Each before those inside it. */
  readonly modules: readonly (readonly string[])[];
  readonly imports: readonly ModuleInterface[];
}

type Typed = { readonly exported: Exported; readonly type: Type };
type Level = Map<string, Typed | Level>;

export function describeModule({ values, modules, imports }: ModuleExports): {
  interface: ModuleInterface;
  surface: Surface;
} {
  const typed = values.map((exported) => ({ exported, type: typeOf(exported) }));
  const surface = arrange(typed, modules);
  const nativeValues = typed.map(
    ({ exported: { path, binding }, type }) => [path.join("."), { type, ...binding.reach }] as const,
  );
  const native: Native = {
    version: NATIVE_VERSION,
    modules: modules.map((path) => path.join(".")).sort(),
    values: Object.fromEntries(nativeValues.sort(byText(([name]) => name))),
  };
  const exports = [...surface].map(([name, member]): Export => {
    const base = { name, visibility: "public" } as const;
    if (!("type" in member)) return { ...base, kind: "value", type: objectType(member) };
    const { type, exported } = member;
    const doc = exported.doc ? { doc: exported.doc } : {};
    return type.kind === "function"
      ? { ...base, ...doc, kind: "function", type }
      : { ...base, ...doc, kind: "value", type };
  });
  const effects = Object.fromEntries(imports.flatMap((each) => Object.entries(each.effects)));
  return { interface: withReachableOnly({ language: "rim", exports, types: {}, effects, native }), surface };
}

/** Rim's names have no underscore, so these collide with none. An object with `then` would pass for a promise. */
function scriptName(name: string): string {
  return /^\d/.test(name) || name === "then" ? `_${name}` : name;
}

function arrange(typed: readonly Typed[], modules: ModuleExports["modules"]): Level {
  const root: Level = new Map();
  const levels = new Map([["", root]]);
  for (const path of modules) levels.set(path.join("."), new Map());
  const placeOf = (path: readonly string[]): [Level | undefined, string] => [
    levels.get(path.slice(0, -1).join(".")),
    scriptName(path.at(-1) ?? ""),
  ];
  for (const each of typed) {
    const [level, name] = placeOf(each.exported.path);
    level?.set(name, each);
  }
  for (const path of modules) {
    const [level, name] = placeOf(path);
    level?.set(level.has(name) ? `${name}_module` : name, levels.get(path.join(".")) ?? new Map());
  }
  return root;
}

function objectType(level: Surface): Type {
  const fields = [...level].sort(byText(([name]) => name)).map(([name, member]): Field => {
    return { name, type: "type" in member ? member.type : objectType(member) };
  });
  return { kind: "object", fields };
}

function typeOf({ binding, path }: Exported): Type {
  const guess = new Guesser().of(binding);
  const { reach } = binding;
  if (guess.kind === "function" || guess.kind === "effect") return functionType(guess, reach, RECORD_LEVELS);
  // Working it out would act or wait, which loading a module must not.
  const acts =
    reach.waits ||
    (reach.effects?.length ?? 0) > 0 ||
    (path.length === 1 && ENTRY_NAMES.includes(path[0] ?? ""));
  return acts ? functionType(guess, reach, RECORD_LEVELS) : valueType(guess, reach, RECORD_LEVELS);
}

function functionType(guess: Guess, reach: Reach, levels: number): FunctionType {
  const parameters: Parameter[] = [];
  let result = guess;
  while (result.kind === "function" && parameters.length < MAX_PARAMETERS) {
    const { parameter } = result;
    const isTaken = parameters.some(({ name }) => name === parameter);
    parameters.push({ name: isTaken ? `${parameter}_${parameters.length + 1}` : parameter, type: DYNAMIC });
    result = result.apply(ANYTHING);
  }
  return {
    kind: "function",
    parameters,
    result: valueType(result.kind === "effect" ? result.result : result, reach, levels),
    async: reach.waits,
    ...(reach.effects && { effects: reach.effects }),
  };
}

function valueType(guess: Guess, reach: Reach, levels: number): Type {
  switch (guess.kind) {
    case "list":
      return { kind: "list", element: DYNAMIC };
    case "product": {
      if (levels === 0) return DYNAMIC;
      const fields = [...guess.fields].map(([name, field]) => ({
        name,
        type: valueType(field(), reach, levels - 1),
      }));
      return { kind: "object", fields };
    }
    case "function":
    case "effect":
      // One that is inside a value never waits.
      return levels === 0 ? DYNAMIC : functionType(guess, { ...reach, waits: false }, levels - 1);
    case "unknown":
      return DYNAMIC;
    default:
      return { kind: guess.kind };
  }
}
