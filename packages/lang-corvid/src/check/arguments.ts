// Matches the arguments of a call with a signature, choosing among overloads where there are several.

import { snakeCase } from "@pkg/compiler";
import { plural, quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { wouldFit } from "../types/fit.ts";
import { type FunctionType, resolve, type Type, UNKNOWN } from "../types/model.ts";
import { quoteType, typeName } from "../types/names.ts";
import type { Body } from "./body.ts";
import { INVALID } from "./build.ts";
import { alternativesOf, coerce, memberOfKind, unify } from "./coerce.ts";
import { withDescriptions } from "./described.ts";
import { infer } from "./expressions.ts";
import { type Calling, inferLambda } from "./lambdas.ts";
import { resolveType } from "./resolve-type.ts";
import { acceptsCount, argumentType, instantiate, requiredCount, visibleParameters } from "./signatures.ts";

export interface CallSite {
  readonly node: Ast.ExpressionOf<"call">;
  /** For messages. */
  readonly name: string;
  /** The value before the dot, where it is the first argument. */
  readonly receiver?: Expression;
  /** Known of a built-in method that takes a callback. */
  readonly calling?: Calling;
}

export interface Arguments {
  readonly signature: FunctionType;
  readonly args: readonly Expression[];
}

const OVERLOADS_LISTED = 4;

/** Gives `undefined` if no signature takes the arguments. */
export function checkArguments(
  body: Body,
  signatures: readonly FunctionType[],
  site: CallSite,
): Arguments | undefined {
  const { node, receiver } = site;
  const offset = receiver ? 1 : 0;
  const { chosen, early } = chooseSignature(body, signatures, site);
  if (chosen === undefined) {
    reportNoSignature(body, signatures, site);
    skipArguments(
      body,
      node.args.filter((_, index) => !early?.[index]),
    );
    return undefined;
  }
  const signature = withTypeArguments(body, chosen, site);
  const checkArgument = (arg: Ast.Expression, index: number): Expression => {
    const hint = argumentType(signature, index + offset) ?? UNKNOWN;
    if (arg.kind === "lambda")
      return coerce(body, inferLambda(body, arg, { hint, calling: site.calling }), hint, arg);
    const value = early?.[index] ?? infer(body, arg, hint);
    const fitted = coerce(body, value, hint, arg);
    return visibleParameters(signature)[index + offset]?.described ? withDescriptions(value) : fitted;
  };
  // Lambdas go last, when the other arguments have decided the types of their parameters.
  const args = node.args.map((arg, index) => (arg.kind === "lambda" ? INVALID : checkArgument(arg, index)));
  for (let index = 0; index < args.length; index++) {
    const arg = node.args[index];
    if (arg?.kind === "lambda") args[index] = checkArgument(arg, index);
  }
  return { signature, args: receiver ? [receiver].concat(args) : args };
}

interface Choice {
  readonly chosen: FunctionType | undefined;
  /** To choose among overloads, the arguments that take no hint are inferred first, and only once. */
  readonly early?: readonly (Expression | undefined)[];
}

function chooseSignature(
  body: Body,
  signatures: readonly FunctionType[],
  { node, receiver }: CallSite,
): Choice {
  const count = node.args.length + (receiver ? 1 : 0);
  const candidates = signatures.filter((signature) => acceptsCount(signature, count));
  if (candidates.length < 2) return { chosen: candidates[0] };
  const early = node.args.map((arg) => (takesHint(arg) ? undefined : infer(body, arg)));
  return { chosen: chooseOverload(candidates, node.args, early), early };
}

/** Looks for errors in the arguments of a call that has already failed. */
export function skipArguments(body: Body, args: readonly Ast.Expression[]): Expression {
  for (const arg of args) infer(body, arg, UNKNOWN);
  return INVALID;
}

function withTypeArguments(body: Body, signature: FunctionType, { node, name }: CallSite): FunctionType {
  if (node.typeArgs.length === 0) return instantiate(signature);
  const { type, variables } = signature.instantiate?.() ?? { type: signature, variables: [] };
  node.typeArgs.forEach((argument, index) => {
    const variable = variables[index];
    const message = `${quote(name)} takes ${plural(variables.length, "type argument")}`;
    if (variable) unify(body, resolveType(body.scope, argument), variable, argument);
    else body.reporter.error("argument-count", argument, { message });
  });
  return type;
}

function takesHint({ kind }: Ast.Expression): boolean {
  return kind === "lambda" || kind === "list" || kind === "map";
}

/** The first that takes the arguments as they are, or else the first that takes them once converted. */
function chooseOverload(
  candidates: readonly FunctionType[],
  args: readonly Ast.Expression[],
  early: readonly (Expression | undefined)[],
): FunctionType | undefined {
  const fitsOf = (signature: FunctionType): string[] =>
    args.map((arg, index) => {
      const type = argumentType(signature, index) ?? UNKNOWN;
      const value = early[index];
      if (!value) return couldBe(arg, type) ? "same" : "no";
      return resolve(value.type).kind === "function" && memberOfKind(type, "function")
        ? "same"
        : wouldFit(value.type, type);
    });
  const rated = candidates.map((signature) => ({ signature, fits: fitsOf(signature) }));
  const exact = rated.find(({ fits }) => fits.every((fit) => fit === "same"));
  return (exact ?? rated.find(({ fits }) => !fits.includes("no")))?.signature;
}

/** Judges a literal or a lambda by its form alone. */
export function couldBe(expression: Ast.Expression, type: Type): boolean {
  return alternativesOf(type).some((member) => {
    if (member.kind === "dynamic" || member.kind === "variable" || member.kind === "unknown") return true;
    switch (expression.kind) {
      case "lambda":
        return (
          member.kind === "function" &&
          (member.parameters.length >= expression.parameters.length ||
            member.parameters.some(({ rest }) => rest))
        );
      case "list":
        return (
          member.kind === "list" &&
          expression.items.slice(0, 1).every((item) => couldBe(item, member.element))
        );
      case "map":
        if (member.kind !== "record") return member.kind === "map" || member.kind === "dictionary";
        return expression.entries.every(({ key, value }) => {
          const field =
            key.kind === "string" &&
            member.fields.find(({ name }) => name === key.value || snakeCase(name) === key.value);
          return field && couldBe(value, field.type);
        });
      case "string":
      case "bool":
        return member.kind === expression.kind;
      case "int":
      case "float":
        return member.kind === expression.kind || member.kind === "float" || member.kind === "number";
      default:
        return true;
    }
  });
}

function reportNoSignature({ reporter }: Body, signatures: readonly FunctionType[], site: CallSite): void {
  const { node, name, receiver } = site;
  const [signature] = signatures;
  if (signature === undefined || signatures.length > 1) {
    reporter.error("type-mismatch", node, {
      message: `no form of ${quote(name)} takes these arguments`,
      cause: `it can be ${signatures.slice(0, OVERLOADS_LISTED).map(quoteType).join(", or ")}`,
    });
    return;
  }
  const offset = receiver ? 1 : 0;
  const parameters = visibleParameters(signature).slice(offset);
  const least = requiredCount(signature) - offset;
  const bound = node.args.length < least ? "at least " : "at most ";
  const count = plural(node.args.length < least ? least : parameters.length, "argument");
  const list = parameters.map(
    (each) => (/^arg\d+$/.test(each.name) ? "" : `${each.name}: `) + typeName(each.type),
  );
  reporter.error("argument-count", node, {
    message: `${quote(name)} takes ${least === parameters.length ? "" : bound}${count}, but is given ${node.args.length}`,
    hint: `call it as ${quote(`${name}(${list.join(", ")})`)}`,
  });
}
