import { plural, quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { hasError, type NominalType, payloadOf, type Type, type Variant } from "../types/model.ts";
import { abandonCall } from "./calls.ts";
import { checkAs } from "./convert.ts";
import { checkOwned } from "./literals.ts";
import { reportNoMember } from "./members.ts";
import { Scope } from "./scope.ts";
import { construct } from "./structs.ts";

/** A variant with its payload by place, by name, or absent. */
interface VariantUse {
  readonly name: Ast.Name;
  readonly args?: readonly Ast.Expression[];
  readonly fields?: readonly Ast.FieldValue[];
  readonly expected: Type | undefined;
}

function abandon(scope: Scope, { args, fields = [] }: VariantUse): Expression {
  return abandonCall(scope, { args: args ?? fields.map(({ value }) => value) });
}

/** `.Name`, of the enum that is expected. */
export function checkShortVariant(scope: Scope, node: Ast.Node, use: VariantUse): Expression {
  const { expected, name } = use;
  if (expected?.kind === "enum") {
    const inner =
      expected.outside && name.text !== "Some" && name.text !== "None"
        ? payloadOf(expected, "Some")
        : expected;
    return checkVariant(scope, node, inner.kind === "enum" ? inner : expected, use);
  }
  if (expected === undefined || !hasError(expected)) {
    scope.error("type-not-inferred", node, {
      message: `it is not clear which enum \`.${name.text}\` is of`,
      cause: expected && `${quote(expected.name)} is expected here`,
      hint: "write the enum's name before the dot",
    });
  }
  return abandon(scope, use);
}

export function findVariant(scope: Scope, type: NominalType, name: Ast.Name): Variant | undefined {
  const variant = type.members().variants.find((each) => each.name === name.text);
  if (!variant) reportNoMember(scope, name, type);
  return variant;
}

export function checkVariant(scope: Scope, node: Ast.Node, type: NominalType, use: VariantUse): Expression {
  const { name, args = [], expected } = use;
  const variant = findVariant(scope, type, name);
  if (!variant) return abandon(scope, use);
  // A result that carries nothing is written `.Ok`.
  const wanted = variant.fields.every((field) => field.type.kind === "void") ? [] : variant.fields;
  if (use.fields === undefined && args.length !== wanted.length) {
    const message = `${quote(name.text)} takes ${plural(wanted.length, "value")}, but is given ${args.length}`;
    scope.error("argument-count", node, { message });
    return abandon(scope, use);
  }
  const fields =
    use.fields ?? args.map((value, index) => ({ name: { ...name, text: wanted[index]?.name ?? "" }, value }));
  return construct(scope, node, type, { fields, expected, variant: variant.name });
}

/** What follows a variant's `=`, compiled for the routine that uses it. */
export function variantValue(scope: Scope, node: Ast.Node, { value }: Variant): Expression | undefined {
  if (value === undefined) return undefined;
  const { routine, isDiscarded } = scope.setting;
  const home = new Scope({ ...value.scope.setting, site: scope.locate(node), routine, isDiscarded });
  return value.type ? checkAs(home, value.node, value.type) : checkOwned(home, value.node);
}
