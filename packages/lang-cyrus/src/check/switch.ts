import { plural, quote } from "@pkg/diagnostics";
import type { Arm, Expression, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { hasError, isText, type NominalType, type Variant } from "../types/model.ts";
import { INVALID, literal, member, operator, variable } from "./build.ts";
import { owned } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { completes } from "./flow.ts";
import { findField, reportNoMember } from "./members.ts";
import { compare } from "./operators.ts";
import { dereference } from "./places.ts";
import type { Scope } from "./scope.ts";
import { bind, checkBlock } from "./statements.ts";
import { findVariant, variantValue } from "./variants.ts";

interface Match {
  readonly test: Expression;
  /** The variant or the constant that it stands for. */
  readonly covers?: unknown;
  /** Declares what the pattern names. */
  bindIn(scope: Scope): Statement[];
}

function holdSubject(scope: Scope, node: Ast.Expression): { declaration: Statement; subject: Expression } {
  const given = checkExpression(scope, node);
  const pointsToEnum =
    given.type.kind === "pointer" && !isText(given.type) && given.type.target.kind === "enum";
  const value = owned(scope, pointsToEnum ? dereference(scope, node, given) : given);
  const local = { name: "subject", type: value.type, isMutable: false };
  return { declaration: { kind: "declare", local, value }, subject: variable(local) };
}

export function checkSwitch(scope: Scope, node: Ast.StatementOf<"switch">): Statement {
  const { declaration, subject } = holdSubject(scope, node.subject);
  const covered = new Set<unknown>();
  const arms = node.cases.map(({ patterns, body }): Arm => {
    const inner = scope.block();
    const matches = patterns.map((pattern) => {
      const match = checkPattern(scope, pattern, subject);
      if (covered.has(match.covers))
        scope.error("duplicate-name", pattern, { message: "an earlier `case` has this value" });
      if (match.covers !== undefined) covered.add(match.covers);
      return match;
    });
    const bindings = matches.flatMap((match) => match.bindIn(inner));
    if (matches.length > 1 && bindings.length > 0) {
      scope.error("invalid-declaration", patterns[0] ?? node, {
        message: "a `case` with several patterns cannot name a payload",
        hint: "give that variant a `case` of its own",
      });
    }
    return { test: anyOf(matches.map(({ test }) => test)), body: [...bindings, ...checkBlock(inner, body)] };
  });
  const { type } = subject;
  const all = type.kind === "enum" ? type.members().variants.map(({ name }) => name) : [true, false];
  const isExhaustive =
    hasError(type) ||
    ((type.kind === "enum" || type.kind === "bool") && all.every((each) => covered.has(each)));
  // With every value covered, the last branch needs no test, and no path passes the switch by.
  const otherwise =
    node.otherwise || !isExhaustive ? checkBlock(scope, node.otherwise) : (arms.pop()?.body ?? []);
  return { kind: "block", body: [declaration, { kind: "if", arms, otherwise }] };
}

/** A balanced tree, so that many alternatives cost little depth. */
function anyOf(tests: readonly Expression[]): Expression {
  if (tests.length <= 1) return tests[0] ?? INVALID;
  const middle = Math.ceil(tests.length / 2);
  return operator("||", anyOf(tests.slice(0, middle)), anyOf(tests.slice(middle)));
}

export function checkGuard(scope: Scope, node: Ast.StatementOf<"guard">): Statement[] {
  const { declaration, subject } = holdSubject(scope, node.subject);
  const { test, bindIn } = checkPattern(scope, node.pattern, subject);
  const otherwise = checkBlock(scope, node.otherwise);
  if (completes(otherwise)) {
    scope.error("missing-return", node.otherwise, {
      message: "the `else` of a guard must not reach its end",
      hint: "leave it with `return`, `break`, `continue` or `@panic`",
    });
  }
  return [declaration, { kind: "if", arms: [{ test, body: [] }], otherwise }, ...bindIn(scope)];
}

function checkPattern(scope: Scope, pattern: Ast.Pattern, subject: Expression): Match {
  const { type } = subject;
  if (pattern.kind === "range-pattern") {
    const side = (symbol: Ast.ComparisonOperator, node: Ast.Expression): Expression =>
      compare(scope, pattern, symbol, [subject, checkExpression(scope, node, type)]);
    const below = side(pattern.includesLimit ? "<=" : "<", pattern.limit);
    return { test: operator("&&", side(">=", pattern.lowest), below), bindIn: () => [] };
  }
  if (pattern.kind !== "variant-pattern") {
    const value = checkExpression(scope, pattern, type);
    const tag =
      value.kind === "object" && type.kind === "enum" && value.fields.length === 1
        ? value.fields[0]?.[1]
        : value;
    const covers = tag?.kind === "literal" ? tag.value : value.kind === "text" ? value.bytes : undefined;
    return { test: compare(scope, pattern, "==", [subject, value]), covers, bindIn: () => [] };
  }
  if (type.kind !== "enum" && !hasError(type)) {
    scope.error("type-mismatch", pattern, {
      message: `${quote(type.name)} is not an enum, so it has no variants`,
    });
  }
  const variant = type.kind === "enum" ? findVariant(scope, type, pattern.name) : undefined;
  const values =
    variant && type.kind === "enum" ? payloadFor(scope, pattern, { subject, type, variant }) : [];
  return {
    test: operator("===", member(subject, "tag"), literal(pattern.name.text)),
    covers: pattern.name.text,
    bindIn: (inner) =>
      (pattern.bindings ?? []).flatMap(({ binding }, index) => {
        const isIgnored = binding.kind === "name" && binding.name.text === "_";
        return isIgnored ? [] : bind(inner, binding, values[index] ?? INVALID);
      }),
  };
}

function payloadFor(
  scope: Scope,
  pattern: Ast.VariantPattern,
  { subject, type, variant }: { subject: Expression; type: NominalType; variant: Variant },
): Expression[] {
  const { bindings, hasRest, name } = pattern;
  const { fields } = variant;
  if (bindings === undefined) return [];
  const count = variant.value ? 1 : fields.length;
  if (bindings.length > count || (bindings.length < count && !hasRest)) {
    scope.error("argument-count", pattern, {
      message: `${quote(name.text)} holds ${plural(count, "value")}, but this names ${bindings.length}`,
      hint: bindings.length < count ? "ignore one with `_`, or the rest with `..`" : undefined,
    });
  }
  if (variant.value) return [variantValue(scope, pattern, variant) ?? INVALID];
  return bindings.map(({ field: written }, index) => {
    const field = written ? findField(scope, type, fields, written) : fields[index];
    if (field) return { ...member(subject, field.key, field.type), place: "readonly" };
    return written
      ? reportNoMember(
          scope,
          written,
          type,
          fields.map((each) => each.name),
        )
      : INVALID;
  });
}
