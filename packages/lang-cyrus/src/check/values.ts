// What a name means in an expression: a value, or a function or a type that must be applied to something.
import { quote } from "@pkg/diagnostics";
import { foreignValue } from "../foreign/calls.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { ANY, ERROR, functionOf, type Type, VOID } from "../types/model.ts";
import { INVALID, member, newRoutine, variable } from "./build.ts";
import { checkAs, zeroOf } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { externalOf, routineOf, useAsValue } from "./functions.ts";
import { checkOwned } from "./literals.ts";
import { resolveNames } from "./names.ts";
import { applyType, builtInType, explicitArguments, resolveType } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import {
  type ForeignItem,
  type FunctionSymbol,
  type GlobalSymbol,
  pathOf,
  typeParametersOf,
} from "./symbols.ts";

const MAX_TYPES_SEARCHED = 50;

export interface NamedFunction {
  readonly kind: "function";
  readonly symbol: FunctionSymbol;
  /** The type arguments that are known before the call. */
  readonly given: ReadonlyMap<string, Type>;
}

export type Operand =
  | NamedFunction
  | ForeignItem
  | { readonly kind: "value"; readonly value: Expression }
  /** Its type arguments may still be unknown. */
  | { readonly kind: "type"; readonly type: Type };

export function resolveOperand(scope: Scope, node: Ast.Expression): Operand {
  if (node.kind !== "path") return { kind: "value", value: checkExpression(scope, node) };
  const local = node.names.length === 1 ? scope.local(node.names[0]?.text ?? "") : undefined;
  if (local) return { kind: "value", value: variable(local) };
  const type = builtInType(scope, node);
  if (type) return { kind: "type", type };
  const meaning = resolveNames(scope, node.names, "value");
  switch (meaning.kind) {
    case "function":
      return {
        kind: "function",
        symbol: meaning,
        given: explicitArguments(scope, node, typeParametersOf(meaning)),
      };
    case "type":
    case "alias":
      return { kind: "type", type: applyType(scope, node, meaning, { infers: true }) };
    case "global":
      return { kind: "value", value: globalValue(scope, node, meaning) };
    case "foreign":
      return meaning;
    case "missing":
      return { kind: "value", value: INVALID };
    default: {
      const name = node.names.at(-1)?.text ?? "";
      const wording = {
        message: `${quote(name)} is a module, not a value`,
        hint: `name something in it, as in \`${name}::…\``,
      };
      return { kind: "value", value: scope.error("unknown-name", node, wording) };
    }
  }
}

/** A name of another language is a type where it stands before a dot or a brace, if it can be. */
export function typeOfOperand(operand: Operand): Type | undefined {
  if (operand.kind === "type") return operand.type;
  if (operand.kind !== "foreign" || operand.type === undefined || operand.value) return undefined;
  return operand.reader.read({ kind: "named", id: operand.type });
}

export function checkValue(scope: Scope, node: Ast.Node, operand: Operand): Expression {
  if (operand.kind === "value") return operand.value;
  if (operand.kind === "foreign") return foreignValue(scope, node, operand);
  if (operand.kind === "type") {
    if (operand.type.kind === "error") return INVALID;
    return scope.error("type-mismatch", node, {
      message: `${quote(operand.type.name)} is a type, not a value`,
    });
  }
  const { symbol, given } = operand;
  if (symbol.declaration.isVariadic) return scope.unsupported(node, "variadic");
  const open = typeParametersOf(symbol).find(({ name }) => !given.has(name.text));
  if (open === undefined) return useAsValue(scope, node, routineOf(scope, node, symbol, given));
  return scope.error("type-not-inferred", node, {
    message: `${quote(symbol.declaration.name.text)} needs a type for ${quote(open.name.text)} to be a value`,
    hint: `write it as in \`${symbol.declaration.name.text}<int32>\``,
  });
}

export function globalValue(scope: Scope, node: Ast.Node, symbol: GlobalSymbol): Expression {
  const home = scope.visit(node, { namespace: symbol.namespace });
  symbol.value ??= home.resolving(symbol.declaration.name, () => defineGlobal(home, symbol));
  if (symbol.global) scope.setting.routine?.mentions.add(symbol.global.initializer);
  return symbol.value ?? INVALID;
}

function mayHoldFunction(type: Type, seen = new Set<string>()): boolean {
  if (seen.has(type.id)) return false;
  // A generic type may mention ever larger versions of itself.
  if (seen.add(type.id).size > MAX_TYPES_SEARCHED) return true;
  const inside = (part: Type): boolean => mayHoldFunction(part, seen);
  if (type.kind === "pointer") return type.target.kind === "void" || inside(type.target);
  if (type.kind === "array") return inside(type.element);
  if ("parts" in type) return type.parts.some(inside);
  if (type.kind !== "struct" && type.kind !== "enum") return !["int", "float", "bool"].includes(type.kind);
  const { fields, variants } = type.members();
  return [...fields, ...variants.flatMap((variant) => variant.fields)].some((field) => inside(field.type));
}

function defineGlobal(home: Scope, symbol: GlobalSymbol): Expression {
  const { name, type: typeNode, value: node, isStatic, isMutable } = symbol.declaration;
  const initializer = newRoutine(name.text, functionOf([], VOID));
  const scope = home.block({ routine: initializer, isDiscarded: !home.isOwn });
  const declared = typeNode && resolveType(scope, typeNode);
  let value = INVALID;
  if (node) value = declared ? checkAs(scope, node, declared) : checkOwned(scope, node);
  else if (declared) value = home.isOwn ? zeroOf(scope, declared) : INVALID;
  else scope.error("type-not-inferred", name, { message: `${quote(name.text)} needs a type or a value` });
  const place = isMutable ? "mutable" : "readonly";
  const type = declared ?? value.type;
  // A constant number takes part in other constants, and so in the lengths of arrays.
  if (!isStatic && value.kind === "literal" && value.type !== ERROR) return { ...value, place };
  if (!home.isOwn) return { ...member(externalOf(symbol), 0, type), place };
  initializer.body = [{ kind: "return", value }];
  symbol.global = { name: pathOf(symbol).join("_"), initializer, mayHoldFunction: mayHoldFunction(type) };
  home.checker.globals.push(symbol.global);
  home.checker.plainUses.set({ ...value }, { routine: initializer, scope, node: name });
  return { ...member({ kind: "box", of: symbol.global, type: ANY }, 0, type), place };
}
