// Values on their way to a function of another language.
import type * as Interface from "@pkg/compiler";
import { partsOf } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { coerce, fits, leave } from "../check/convert.ts";
import type { Scope } from "../check/scope.ts";
import type { Expression } from "../ir.ts";
import type { Node } from "../syntax/ast.ts";
import { type FunctionType, isNumber, partOf, type Type } from "../types/model.ts";
import type { Bindings, TypeReader } from "./from-interface.ts";

export interface Slot {
  readonly reader: TypeReader;
  readonly field: Interface.Field;
  readonly bindings?: Bindings;
  /** Names the value in an error. */
  readonly subject: string;
}

export function fitsSlot(scope: Scope, node: Node, value: Expression, slot: Slot): boolean {
  const callback = slot.reader.callbackOf(slot.field.type);
  if (callback && value.type.kind === "function")
    return fitsCallback(scope, node, value.type, callback, slot);
  return fits(scope, node, value, slot.reader.readOptional(slot.field, slot.bindings));
}

/** JavaScript may pass more than the function takes. What it does pass is checked again as it comes in. */
function fitsCallback(
  scope: Scope,
  node: Node,
  own: FunctionType,
  wanted: Interface.FunctionType,
  { reader, bindings }: Slot,
): boolean {
  const converts = (from: Type, to: Type): boolean =>
    (isNumber(from) && isNumber(to)) || fits(scope, node, { kind: "sequence", steps: [], type: from }, to);
  const result = reader.read(wanted.result, bindings);
  const takesAll = own.parameters.every((type, index) => {
    const given = wanted.parameters[index] ?? wanted.parameters.find(({ rest }) => rest);
    return given !== undefined && converts(reader.read(given.type, bindings), type);
  });
  return takesAll && (result.kind === "void" || result.kind === "any" || converts(own.result, result));
}

export function passOut(scope: Scope, node: Node, value: Expression, slot: Slot): Expression {
  const { reader, field, bindings, subject } = slot;
  const crossing = { subject, at: scope.at(node) };
  const callback = reader.callbackOf(field.type);
  if (callback === undefined || value.type.kind !== "function") {
    return leave(scope, coerce(scope, node, value, reader.readOptional(field, bindings)), crossing);
  }
  if (callback.async) scope.checker.plainUses.delete(value);
  if (fitsCallback(scope, node, value.type, callback, slot)) return leave(scope, value, crossing);
  const message = `expected ${quote(reader.read(callback, bindings).name)}, but this is ${quote(value.type.name)}`;
  return scope.error("type-mismatch", node, { message });
}

/** Finds the type parameters of a foreign function in the type of an argument or of its result. */
export function infer(pattern: Interface.Type, type: Type, found: Map<string, Type>): void {
  if (pattern.kind === "parameter") {
    if (!found.has(pattern.name) && type.kind !== "null") found.set(pattern.name, type);
  } else if (pattern.kind === "list" && (type.kind === "list" || type.kind === "array")) {
    infer(pattern.element, type.kind === "array" ? type.element : partOf(type), found);
  } else if (pattern.kind === "function" && type.kind === "function") {
    infer(pattern.result, type.result, found);
  } else if (
    (pattern.kind === "option" || pattern.kind === "result") &&
    type.kind === "enum" &&
    type.args[0]
  ) {
    infer(pattern.value, type.args[0], found);
  }
}

/** In the order of their first use, which is how `name<T>(…)` binds them. */
export function parameterNames(type: Interface.Type): string[] {
  return type.kind === "parameter" ? [type.name] : [...new Set(partsOf(type).flatMap(parameterNames))];
}
