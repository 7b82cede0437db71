// List and map literals.

import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { wouldFit } from "../types/fit.ts";
import { DYNAMIC, listOf, mapOf, PRINTABLE, resolve, STRING, type Type, variable } from "../types/model.ts";
import { couldBe } from "./arguments.ts";
import type { Body } from "./body.ts";
import { list, runtime } from "./build.ts";
import { alternativesOf, coerce } from "./coerce.ts";
import { check, infer } from "./expressions.ts";
import { buildFromFields } from "./records.ts";

/** The type that values standing side by side share: the first's, but Float where Int and Float meet. */
export function commonType(values: readonly Expression[]): Type {
  const [first] = values;
  if (first === undefined) return variable();
  const { kind } = resolve(first.type);
  if (kind !== "int" && kind !== "dynamic") return first.type;
  const isWider = (other: string): boolean =>
    kind === "int" ? other === "float" || other === "number" : other !== "dynamic";
  return values.find(({ type }) => isWider(resolve(type).kind))?.type ?? first.type;
}

/** A hint from an earlier value helps with `[]` or a lambda, but must not stop an Int from widening. */
export function hintFrom(earlier: Expression | undefined): Type | undefined {
  const kind = earlier && resolve(earlier.type).kind;
  return kind === "int" || kind === "dynamic" ? undefined : earlier?.type;
}

function checkAlike(
  body: Body,
  items: readonly Ast.Expression[],
  wanted: Type | undefined,
): { type: Type; values: Expression[] } {
  const target = wanted && resolve(wanted);
  if (target && target.kind !== "variable")
    return { type: target, values: items.map((item) => check(body, item, target)) };
  // A generic foreign function takes a mixture too, but is told the type where there is just one.
  const mayBeMixed = target?.isForeign === true;
  const inferred: Expression[] = [];
  for (const item of items)
    inferred.push(infer(body, item, mayBeMixed ? variable(true) : hintFrom(inferred[0])));
  const common = commonType(inferred);
  const isMixed = mayBeMixed && inferred.some((value) => wouldFit(value.type, common) !== "same");
  const type = isMixed ? DYNAMIC : common;
  return {
    type,
    values: items.map((item, index) => coerce(body, inferred[index] as Expression, type, item)),
  };
}

/** Of the types that a place accepts, the one that a literal is meant as. */
function intendedType(
  node: Ast.Expression,
  hint: Type | undefined,
  kinds: readonly string[],
): Type | undefined {
  const candidates =
    hint && hint !== PRINTABLE ? alternativesOf(hint).filter(({ kind }) => kinds.includes(kind)) : [];
  return candidates.length > 1
    ? (candidates.find((type) => couldBe(node, type)) ?? candidates[0])
    : candidates[0];
}

/** What a literal holds where any value will do: anything, and not all of one type. */
function looseElement(type: Type | undefined): Type | undefined {
  return type?.kind === "variable" && !type.isForeign ? undefined : type;
}

export function inferList(body: Body, node: Ast.ExpressionOf<"list">, hint: Type | undefined): Expression {
  const intended = intendedType(node, hint, ["list", "dynamic", "unknown", "variable"]);
  const { type, values } = checkAlike(
    body,
    node.items,
    intended?.kind === "list" ? intended.element : looseElement(intended),
  );
  return list(values, listOf(type));
}

export function inferMap(body: Body, node: Ast.ExpressionOf<"map">, hint: Type | undefined): Expression {
  const intended = intendedType(node, hint, [
    "map",
    "dictionary",
    "record",
    "dynamic",
    "unknown",
    "variable",
  ]);
  const fields = node.entries.flatMap(({ key, value }) =>
    key.kind === "string" ? [{ name: { ...key, text: key.value }, value }] : [],
  );
  // Where JavaScript wants an object, a literal whose keys are written out builds one.
  if (fields.length === node.entries.length) {
    if (intended?.kind === "record" && intended.isShape)
      return buildFromFields(body, intended, { ...node, fields });
    const isLoose = intended?.kind === "dynamic" || (intended?.kind === "variable" && intended.isForeign);
    if (intended?.kind === "dictionary" || isLoose) {
      const wanted = intended.kind === "dictionary" ? intended.value : intended;
      const { type, values } = checkAlike(
        body,
        fields.map(({ value }) => value),
        wanted,
      );
      const names = fields.map(({ name }) => name.text);
      return { kind: "object", type: { kind: "dictionary", value: type }, at: node.start, names, values };
    }
  }
  const isMap = intended?.kind === "map" || intended?.kind === "dictionary";
  const loose = intended?.kind === "record" ? undefined : looseElement(intended);
  const keyType = intended?.kind === "map" ? intended.key : isMap ? STRING : loose;
  const keys = checkAlike(
    body,
    node.entries.map(({ key }) => key),
    keyType,
  );
  const values = checkAlike(
    body,
    node.entries.map(({ value }) => value),
    isMap ? intended.value : loose,
  );
  const entries = keys.values.map((key, index) => list([key, values.values[index] as Expression]));
  return runtime("mapOf", [list(entries)], { type: mapOf(keys.type, values.type), at: node.start });
}
