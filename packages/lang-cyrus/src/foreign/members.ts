// The fields and methods of values from another language.
import { type Field, snakeCase } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { INVALID, object } from "../check/build.ts";
import { checkExpression } from "../check/expressions.ts";
import { reportNoMember } from "../check/members.ts";
import type { Scope } from "../check/scope.ts";
import type { ForeignItem } from "../check/symbols.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import type { NominalType, ObjectType } from "../types/model.ts";
import { passOut } from "./arguments.ts";
import type { TypeReader } from "./from-interface.ts";
import { functionItem, spellingOf } from "./names.ts";

interface Holder {
  readonly reader: TypeReader;
  readonly owner: Expression;
  readonly fields: readonly Field[];
}

export function memberItem(
  scope: Scope,
  { reader, owner, fields }: Holder,
  name: Ast.Name,
): ForeignItem | undefined {
  const key = spellingOf(scope, name, fields);
  const field = fields.find((each) => each.name === key);
  if (field === undefined) return undefined;
  const item = { kind: "foreign", name: name.text, reader, owner, key: field.name } as const;
  const type = reader.callbackOf(field.type);
  if (type) return { ...item, function: { type } };
  return {
    ...item,
    value:
      field.optional && field.type.kind !== "option" ? { kind: "option", value: field.type } : field.type,
  };
}

function reportMissing(scope: Scope, type: ObjectType, name: Ast.Name): void {
  reportNoMember(
    scope,
    name,
    type,
    type.fields.map((field) => snakeCase(field.name)),
  );
}

export function foreignMember(
  scope: Scope,
  owner: Expression,
  type: ObjectType,
  name: Ast.Name,
): ForeignItem | undefined {
  const item = memberItem(scope, { reader: type.foreign.reader, owner, fields: type.fields }, name);
  if (item === undefined) reportMissing(scope, type, name);
  return item;
}

/** A function that a record's own language attaches to it, and that takes the record first. */
export function foreignMethod(
  scope: Scope,
  { foreign }: NominalType,
  name: Ast.Name,
): ForeignItem | undefined {
  if (foreign?.type.kind !== "named") return undefined;
  const attached = foreign.reader.module.interface.types[foreign.type.id]?.methods ?? [];
  const methods = attached.filter(({ visibility }) => visibility === "public");
  const key = spellingOf(scope, name, methods);
  const method = methods.find((each) => each.name === key);
  return method && functionItem(scope, foreign.reader, method, name);
}

/** `struct { … }` where JavaScript takes an object with functions in it, such as options with a callback. */
export function checkObjectLiteral(
  scope: Scope,
  node: Ast.Node,
  type: ObjectType,
  given: readonly Ast.FieldValue[],
): Expression {
  const { reader } = type.foreign;
  const values = given.map(({ name, value }) => {
    const key = spellingOf(scope, name, type.fields);
    const field = type.fields.find((each) => each.name === key);
    if (field === undefined) reportMissing(scope, type, name);
    const checked = checkExpression(scope, value, field ? reader.readOptional(field) : INVALID.type);
    return [
      key ?? "",
      field ? passOut(scope, value, checked, { reader, field, subject: quote(name.text) }) : INVALID,
    ] as const;
  });
  const missing = type.fields.find(
    ({ name, optional }) => !optional && !values.some(([key]) => key === name),
  );
  if (missing)
    scope.error("missing-field", node, {
      message: `${quote(type.name)} needs a value for ${quote(snakeCase(missing.name))}`,
    });
  return object(values, type);
}
