// List and map literals.
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { DYNAMIC, listOf, mapOf, resolve, STRING, type Type, UNKNOWN, variable } from "../types/model.ts";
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
  if (wanted && resolve(wanted).kind !== "variable")
    return { type: wanted, values: items.map((item) => check(body, item, wanted)) };
  const inferred: Expression[] = [];
  for (const item of items) inferred.push(infer(body, item, hintFrom(inferred[0])));
  const type = commonType(inferred);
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
  const candidates = hint ? alternativesOf(hint).filter(({ kind }) => kinds.includes(kind)) : [];
  return candidates.length > 1
    ? (candidates.find((type) => couldBe(node, type)) ?? candidates[0])
    : candidates[0];
}

/** What a literal holds where any value will do: anything, and not all of one type. */
function looseElement(type: Type | undefined): Type | undefined {
  if (type?.kind === "variable") return type.isForeign ? DYNAMIC : undefined;
  return type?.kind === "unknown" ? UNKNOWN : type;
}

export function inferList(body: Body, node: Ast.ExpressionOf<"list">, hint: Type | undefined): Expression {
  const intended = intendedType(node, hint, ["list", "dynamic", "unknown"]);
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
    if (intended?.kind === "dictionary" || looseElement(intended)?.kind === "dynamic") {
      const type = intended?.kind === "dictionary" ? intended.value : DYNAMIC;
      const values = fields.map(({ value }) => check(body, value, type));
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
