import type { BuiltInPath } from "@pkg/runtime/rim";
import { PURE } from "../ir.ts";
import { Definitions } from "./scope.ts";

type Outcome = "number" | "bool" | "string" | "unit" | "list" | "unknown";

export interface BuiltIn {
  readonly parameters: readonly string[];
  readonly gives: Outcome;
  readonly isEffect: boolean;
}

function pure(parameters: string, gives: Outcome): BuiltIn {
  return { parameters: parameters.match(/\w+/g) ?? [], gives, isEffect: false };
}

function effect(parameters: string, gives: Outcome): BuiltIn {
  return { ...pure(parameters, gives), isEffect: true };
}

export const BUILT_INS: Readonly<Record<BuiltInPath, BuiltIn>> = {
  "number.add": pure("a b", "unknown"),
  "number.sub": pure("a b", "number"),
  "number.mul": pure("a b", "number"),
  "number.div": pure("a b", "number"),
  "number.mod": pure("a b", "number"),
  "number.eq": pure("a b", "bool"),
  "number.gt": pure("a b", "bool"),
  "bool.true": pure("", "bool"),
  "bool.false": pure("", "bool"),
  "bool.and": pure("a b", "bool"),
  "bool.or": pure("a b", "bool"),
  "bool.match": pure("ifFalse ifTrue condition", "unknown"),
  "array.pair": pure("first second", "list"),
  "array.push": pure("item list", "list"),
  "js.bind": effect("effect next", "unknown"),
  "js.catch": effect("effect handler", "unknown"),
  "js.throw": effect("error", "unknown"),
  "js.console.log": effect("value", "unit"),
  "js.console.warn": effect("value", "unit"),
  "js.console.error": effect("value", "unit"),
  "js.timeout.set": effect("milliseconds effect", "number"),
  "js.timeout.clear": effect("id", "unit"),
  "js.interval.set": effect("milliseconds effect", "number"),
  "js.interval.clear": effect("id", "unit"),
  "js.node.fromSuper": effect("effect", "unknown"),
  "js.browser.fromSuper": effect("effect", "unknown"),
  "js.browser.alert": effect("value", "unit"),
  "js.value.undefined": effect("", "unit"),
  "js.value.null": effect("", "unknown"),
  "js.value.nan": effect("", "number"),
  "js.value.string": effect("value", "unknown"),
  "js.value.typeof": effect("value", "string"),
  "js.value.eq": effect("a b", "bool"),
  "js.value.field": effect("name value", "unknown"),
  "js.value.index": effect("index value", "unknown"),
};

export function builtInModule(): Definitions {
  const root = new Definitions();
  for (const path of Object.keys(BUILT_INS) as BuiltInPath[]) {
    const term = { kind: "builtIn", path, reach: PURE } as const;
    root.defineAt(path, (name) => ({ binding: { name, term, reach: PURE } }));
  }
  return root;
}

/** The full path of a built-in value, for a program that expects a prelude. */
export function builtInPathOf(name: string): string | undefined {
  const path = Object.keys(BUILT_INS).find((each) => each.endsWith(`.${name}`));
  return path && `builtIn.${path}`;
}
