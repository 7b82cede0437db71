// Building a struct, or a variant with its fields.
import { quote } from "@pkg/diagnostics";
import { checkObjectLiteral } from "../foreign/members.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  type Field,
  hasError,
  isKnown,
  isNominal,
  type NominalType,
  type Type,
  unnamedOf,
} from "../types/model.ts";
import { INVALID, literal, object } from "./build.ts";
import { abandonCall } from "./calls.ts";
import { solve } from "./inference.ts";
import { beneathOption, checkOwned } from "./literals.ts";
import { findField, reportNoMember } from "./members.ts";
import { bindingsOf, instantiate, scopeOfType, withoutDuplicates } from "./nominal.ts";
import type { Scope } from "./scope.ts";
import { resolveOperand, typeOfOperand } from "./values.ts";
import { checkShortVariant, checkVariant } from "./variants.ts";

export function checkStruct(
  scope: Scope,
  node: Ast.ExpressionOf<"struct">,
  expected: Type | undefined,
): Expression {
  const { target } = node;
  const fields = withoutDuplicates(scope, node.fields);
  if (target?.kind === "variant")
    return checkShortVariant(scope, node, { name: target.name, fields, expected });
  const operand = target && resolveOperand(scope, target.kind === "member" ? target.target : target);
  const type = operand ? typeOfOperand(operand) : beneathOption(expected);
  if (target?.kind === "member" && type?.kind === "enum")
    return checkVariant(scope, node, type, { name: target.name, fields, expected });
  if (target?.kind !== "member") {
    if (type?.kind === "struct") return construct(scope, node, type, { fields, expected });
    if (type?.kind === "object") return checkObjectLiteral(scope, node, type, fields);
  }
  if (target === undefined && !(type && hasError(type))) return checkUnnamed(scope, fields);
  const isReported =
    operand?.kind === "value" ? hasError(operand.value.type) : type !== undefined && hasError(type);
  if (!isReported)
    scope.error("type-mismatch", target ?? node, { message: "this is not a struct, so it takes no fields" });
  return abandonCall(scope, { args: fields.map(({ value }) => value) });
}

function checkUnnamed(scope: Scope, given: readonly Ast.FieldValue[]): Expression {
  const values = given.map(({ name, value }) => [name.text, checkOwned(scope, value)] as const);
  const fields = values.map(([name, { type }]) => ({ name, key: name, type, isPublic: true }));
  return object(values, unnamedOf("struct", { fields, variants: [] }));
}

export interface Construction {
  readonly fields: readonly Ast.FieldValue[];
  readonly expected: Type | undefined;
  readonly variant?: string;
}

/** `type` may have unknown type arguments, which the values then decide. */
export function construct(
  scope: Scope,
  node: Ast.Node,
  type: NominalType,
  { fields, expected, variant }: Construction,
): Expression {
  const fieldsOf = (of: NominalType): readonly Field[] => {
    const members = of.members();
    return variant === undefined
      ? members.fields
      : (members.variants.find(({ name }) => name === variant)?.fields ?? []);
  };
  const declared = fieldsOf(type);
  const matched = fields.map(({ name }) => {
    const field = findField(scope, type, declared, name);
    if (!field)
      reportNoMember(
        scope,
        name,
        type,
        declared.map((each) => each.name),
      );
    return field;
  });
  const omitted = declared.filter((field) => !matched.includes(field));
  const missing = omitted.filter(
    ({ type: wanted }) =>
      wanted.kind !== "void" && !(wanted.kind === "enum" && wanted.outside && type.foreign),
  );
  if (missing.length > 0 && !matched.includes(undefined)) {
    const names = missing.map(({ name }) => quote(name)).join(", ");
    scope.error("missing-field", node, {
      message: `${quote(variant ?? type.name)} needs a value for ${names}`,
    });
  }

  const { origin } = type;
  const parameters = isKnown(type) ? [] : (origin?.declaration.typeParameters ?? []);
  const typeWith = (bindings: ReadonlyMap<string, Type>): NominalType => {
    const args = parameters.map(({ name }) => bindings.get(name.text) ?? INVALID.type);
    const made = origin && parameters.length > 0 ? instantiate(scope, node, origin, args) : type;
    return isNominal(made) ? made : type;
  };
  const { bindings, values } = solve(scope, {
    node,
    parameters,
    given: isKnown(type) ? new Map() : bindingsOf(type),
    args: fields.map(({ value }) => value),
    expected,
    shapeWith(known) {
      const result = typeWith(known);
      const types = new Map(fieldsOf(result).map((field) => [field.key, field.type]));
      const takes = matched.map((field) => types.get(field?.key ?? "") ?? INVALID.type);
      return { takes, result, home: scopeOfType(scope, node, result) };
    },
  });
  const tag = variant === undefined ? [] : [["tag", literal(variant)] as const];
  const given = values.map((value, index) => [matched[index]?.key ?? "", value] as const);
  const absent = omitted
    .filter((field) => field.type.kind !== "void")
    .map((field) => [field.key, object([["tag", literal("None")]], field.type)] as const);
  return object([...tag, ...given, ...absent], typeWith(bindings));
}
