// Turns a pattern into tests and bindings, and into the form that coverage is judged by.
import { didYouMean, plural, quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { wouldFit } from "../types/fit.ts";
import {
  BOOL,
  DYNAMIC,
  type Field,
  isDynamic,
  isNumeric,
  optionOf,
  resolve,
  resultOf,
  STRING,
  type Type,
  UNKNOWN,
  variable,
} from "../types/model.ts";
import { quoteType, variantKey } from "../types/names.ts";
import type { Body } from "./body.ts";
import { constant, INVALID, member, not, retyped, test, text } from "./build.ts";
import { coerce, unify } from "./coerce.ts";
import { ANYTHING, type Case, type Cover, casesOf } from "./coverage.ts";
import { inferLiteral } from "./expressions.ts";
import { findField } from "./members.ts";

export interface Match {
  readonly tests: Expression[];
  readonly bindings: { readonly name: Ast.Name; readonly value: Expression }[];
}

type Constructed = Ast.PatternOf<"name" | "variant" | "record">;

/** `subject` is cheap and safe to repeat. What the pattern needs and binds is added to `match`. */
export function checkPattern(body: Body, pattern: Ast.Pattern, subject: Expression, match: Match): Cover {
  switch (pattern.kind) {
    case "wildcard":
      return ANYTHING;
    case "literal":
      return checkLiteral(body, pattern.literal, subject, match);
    case "alias":
      match.bindings.push({ name: pattern.name, value: subject });
      return checkPattern(body, pattern.pattern, subject, match);
    default:
      return checkConstructed(body, pattern, subject, match);
  }
}

function checkLiteral(body: Body, literal: Ast.Literal, subject: Expression, match: Match): Cover {
  const value = inferLiteral(literal);
  const type = resolve(subject.type);
  const fits = (isNumeric(type) && isNumeric(value.type)) || unify(body, value.type, type, literal) !== "no";
  if (!fits) {
    const message = `this pattern is ${quoteType(value.type)}, but the value is ${quoteType(type)}`;
    body.reporter.error("type-mismatch", literal, { message });
    return ANYTHING;
  }
  match.tests.push({
    kind: "equals",
    type: BOOL,
    at: literal.start,
    left: subject,
    right: value,
    isNegated: false,
  });
  return { name: String(literal.value), parts: [] };
}

/** The type that a pattern's name belongs to, judging by the name alone. */
function typeNamedBy({ scope }: Body, path: Ast.QualifiedName): Type | undefined {
  const { text: name } = path.name;
  const owner = path.qualifier && scope.names.get(path.qualifier.text)?.type;
  if (owner) return owner;
  const meanings = scope.lookUp(path);
  if (meanings === undefined) return UNKNOWN;
  if (meanings.value?.kind === "variant") return meanings.value.sum;
  if (name === "Some" || name === "None") return optionOf(variable());
  return name === "Ok" || name === "Err" ? resultOf(variable(), variable()) : meanings.type;
}

/** A value that is dynamic or undecided takes the type that the first of the patterns names. */
export function settleSubject(
  body: Body,
  subject: Expression,
  patterns: readonly Ast.Pattern[],
  at: Ast.Node,
): Expression {
  const type = resolve(subject.type);
  if (!isDynamic(type) && type.kind !== "variable") return subject;
  for (const pattern of patterns) {
    const named = "path" in pattern && !isBinding(pattern) ? typeNamedBy(body, pattern.path) : undefined;
    if (named === undefined) continue;
    const wanted = resolve(named);
    if (isDynamic(type) && wanted.kind === "option") unify(body, optionOf(DYNAMIC), wanted, at);
    if (isDynamic(type) && wanted.kind === "result") unify(body, resultOf(DYNAMIC, DYNAMIC), wanted, at);
    return retyped(coerce(body, subject, wanted, at), wanted);
  }
  return subject;
}

function isBinding(pattern: Constructed): boolean {
  return pattern.kind === "name" && !pattern.path.qualifier && !/^[A-Z]/.test(pattern.path.name.text);
}

function checkConstructed(body: Body, pattern: Constructed, given: Expression, match: Match): Cover {
  const { path } = pattern;
  const subject = settleSubject(body, given, [pattern], pattern);
  const type = resolve(subject.type);
  const cases = casesOf(type) ?? [];
  const named = type.kind === "record" && !isBinding(pattern) ? typeNamedBy(body, path) : undefined;
  const isAlias = named !== undefined && resolve(named) === type;
  const found = isAlias ? cases[0] : cases.find(({ name }) => name === path.name.text);
  if (found === undefined && isBinding(pattern)) {
    match.bindings.push({ name: path.name, value: subject });
    return ANYTHING;
  }
  if (
    found === undefined ||
    (path.qualifier && wouldFit(typeNamedBy(body, path) ?? DYNAMIC, type) !== "same")
  ) {
    const message = `${quote(body.reporter.excerpt(path))} is not a pattern for ${quoteType(type)}`;
    const names = body.reporter.isFull ? [] : cases.map(({ name }) => name);
    const hint =
      didYouMean(path.name.text, names) ??
      (names.length > 0 ? `it can be ${names.map(quote).join(", ")}` : undefined);
    if (type.kind !== "unknown") body.reporter.error("unknown-member", path, { message, hint });
    for (const part of writtenParts(pattern)) checkPattern(body, part, INVALID, match);
    return ANYTHING;
  }
  const condition = conditionOf(subject, type, found.name);
  if (condition) match.tests.push(condition);
  const patterns = partsByField(body, pattern, { found, type });
  const parts = found.fields.map((field, index) => {
    const part = patterns[index];
    return part ? checkPattern(body, part, partOf(subject, type, field), match) : ANYTHING;
  });
  for (const part of writtenParts(pattern))
    if (!patterns.includes(part)) checkPattern(body, part, INVALID, match);
  return { name: found.name, parts };
}

function writtenParts(pattern: Constructed): readonly Ast.Pattern[] {
  if (pattern.kind === "record") return pattern.fields.map((field) => field.pattern);
  return pattern.kind === "variant" ? pattern.args : [];
}

function partsByField(
  body: Body,
  pattern: Constructed,
  { found, type }: { found: Case; type: Type },
): readonly (Ast.Pattern | undefined)[] {
  const { reporter } = body;
  const { name, fields } = found;
  if (pattern.kind !== "record") {
    const args = writtenParts(pattern);
    if (args.length !== fields.length) {
      const message = `${quote(name)} has ${plural(fields.length, "field")}, but the pattern has ${args.length}`;
      const shape = fields.length > 0 ? `${name}(${fields.map((field) => field.name).join(", ")})` : name;
      reporter.error("argument-count", pattern, { message, hint: `write ${quote(shape)}` });
    }
    return args.slice(0, fields.length);
  }
  const isShape = type.kind === "record" && type.isShape;
  const parts = new Map<Field, Ast.Pattern>();
  for (const each of pattern.fields) {
    const field = findField(body, { kind: "record", id: undefined, name, isShape, fields }, each.name);
    if (field && parts.has(field))
      reporter.error("duplicate-name", each.name, {
        message: `the field ${quote(field.name)} is given twice`,
      });
    if (field) parts.set(field, each.pattern);
    else if (!reporter.isFull) {
      const hint = didYouMean(
        each.name.text,
        fields.map((candidate) => candidate.name),
      );
      reporter.error("unknown-member", each.name, {
        message: `${quote(name)} has no field ${quote(each.name.text)}`,
        hint,
      });
    }
  }
  const missing = fields.filter((field) => !parts.has(field));
  if (!pattern.open && missing.length > 0 && parts.size === pattern.fields.length) {
    const message = `the pattern leaves out ${missing.map((field) => quote(field.name)).join(", ")}`;
    reporter.error("missing-field", pattern, {
      message,
      hint: "end it with `..` to ignore the other fields",
    });
  }
  return fields.map((field) => parts.get(field));
}

function conditionOf(subject: Expression, type: Type, name: string): Expression | undefined {
  if (type.kind === "sum") return test("===", member(subject, "tag", STRING), text(name));
  if (type.kind === "option") return test(name === "None" ? "==" : "!=", subject, constant(null, DYNAMIC));
  if (type.kind !== "result") return undefined;
  const isOk = member(subject, "ok", BOOL);
  return name === "Ok" ? isOk : not(isOk);
}

function partOf(subject: Expression, type: Type, field: Field): Expression {
  if (type.kind === "option") return { kind: "unwrap", type: field.type, at: subject.at, option: subject };
  return member(subject, type.kind === "sum" ? variantKey(field.name) : field.name, field.type);
}
