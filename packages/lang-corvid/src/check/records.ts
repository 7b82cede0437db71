// Building records and variants.
import { snakeCase } from "@pkg/compiler";
import { didYouMean, quote } from "@pkg/diagnostics";
import type { Expression, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { type Field, type FunctionType, type RecordType, resolve, type Type } from "../types/model.ts";
import { quoteType, variantKey } from "../types/names.ts";
import { NEVER_WAITS } from "../types/waiting.ts";
import { checkArguments, skipArguments } from "./arguments.ts";
import type { Body } from "./body.ts";
import { block, hold, INVALID, text } from "./build.ts";
import { checkDistinct } from "./declare-types.ts";
import { check } from "./expressions.ts";
import { findField } from "./members.ts";
import { resolveType } from "./resolve-type.ts";
import type { Value } from "./symbols.ts";

type NamedVariant = Value & { kind: "variant" };

function constructorOf(fields: readonly Field[], result: Type, isShape = false): FunctionType {
  const parameters = isShape ? fields.map((field) => ({ ...field, optional: isOmissible(field) })) : fields;
  return { kind: "function", parameters, result, waiting: NEVER_WAITS };
}

function isOmissible({ type }: Field): boolean {
  return type.kind === "option" && type.absent === "undefined";
}

export function buildVariant({ sum, variant }: NamedVariant, values: readonly Expression[]): Expression {
  const names = ["tag", ...variant.fields.map(({ name }) => variantKey(name))];
  return { kind: "object", type: sum, at: -1, names, values: [text(variant.name)].concat(values) };
}

export function constructVariant(
  body: Body,
  named: NamedVariant,
  node: Ast.ExpressionOf<"call">,
): Expression {
  const { sum, variant } = named;
  const checked = checkArguments(body, [constructorOf(variant.fields, sum)], { node, name: variant.name });
  return checked ? buildVariant(named, checked.args) : INVALID;
}

/** `Point(1, 2)`. */
export function constructRecord(body: Body, type: Type, node: Ast.ExpressionOf<"call">): Expression {
  if (type.kind !== "record") {
    reportNotRecord(body, type, node.callee);
    return skipArguments(body, node.args);
  }
  const checked = checkArguments(body, [constructorOf(type.fields, type, type.isShape)], {
    node,
    name: type.name,
  });
  if (checked === undefined) return INVALID;
  const names = type.fields.slice(0, checked.args.length).map(({ name }) => name);
  return { kind: "object", type, at: node.start, names, values: checked.args };
}

function reportNotRecord({ reporter }: Body, type: Type, at: Ast.Node): void {
  if (type.kind === "unknown") return;
  const example = type.kind === "sum" ? type.variants[0]?.name : undefined;
  reporter.error("type-mismatch", at, {
    message: `${quoteType(type)} is not a record, so it cannot be built this way`,
    hint: example && `build one of its variants, such as ${quote(example)}`,
  });
}

/** `Point { x: 1, ..origin }`. */
export function inferRecord(body: Body, node: Ast.ExpressionOf<"record">): Expression {
  const { path, start, end } = node;
  const named = body.scope.lookUp(path)?.value;
  if (named?.kind === "variant" && node.base === undefined) {
    const { name, fields } = named.variant;
    const record: RecordType = { kind: "record", id: undefined, name, isShape: false, fields };
    return buildFromFields(body, record, node, (values) => buildVariant(named, values));
  }
  const type = resolve(resolveType(body.scope, { kind: "named", path, args: [], start, end }));
  if (type.kind === "record") return buildFromFields(body, type, node);
  reportNotRecord(body, type, path);
  return skipArguments(
    body,
    node.fields.map(({ value }) => value),
  );
}

export interface NamedFields extends Ast.Node {
  readonly fields: readonly Ast.FieldValue[];
  readonly base?: Ast.Expression | undefined;
}

export function buildFromFields(
  body: Body,
  type: RecordType,
  node: NamedFields,
  build?: (values: readonly Expression[]) => Expression,
): Expression {
  checkDistinct(body.scope, node.fields, "field");
  const given = new Map<Field, Expression>();
  for (const { name, value } of node.fields) {
    const field = findField(body, type, name);
    if (field) given.set(field, check(body, value, field.type));
    else {
      const hint = didYouMean(
        name.text,
        type.fields.map((each) => (type.isShape ? snakeCase(each.name) : each.name)),
      );
      body.reporter.error("unknown-member", name, {
        message: `${quoteType(type)} has no field ${quote(name.text)}`,
        hint,
      });
    }
  }
  const base = node.base && check(body, node.base, type);
  const missing = type.fields.filter((field) => !given.has(field) && !isOmissible(field));
  if (!base && missing.length > 0 && given.size === node.fields.length) {
    const message = `${quoteType(type)} also needs ${missing.map(({ name }) => quote(name)).join(", ")}`;
    body.reporter.error("missing-field", node, { message });
  }
  // Fields are evaluated as they are written but stored as they are declared, so all values have one layout.
  const stored = type.fields.filter((field) => given.has(field));
  const before: Statement[] = [];
  if ([...given.keys()].some((field, index) => field !== stored[index])) {
    for (const [field, value] of given) given.set(field, hold(value, before));
  }
  const values = stored.map((field) => given.get(field) ?? INVALID);
  const names = stored.map(({ name }) => name);
  return block(before, build?.(values) ?? { kind: "object", type, at: node.start, names, values, base });
}
