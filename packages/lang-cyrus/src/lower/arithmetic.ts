import { js } from "@pkg/compiler";
import { INTEGER_OPERATIONS } from "@pkg/runtime/cyrus";
import type * as ES from "estree";
import type { Expression } from "../ir.ts";
import { type NumberType, widthOf } from "../types/model.ts";
import type { Writer } from "./writer.ts";

/** Up to 32 bits, JavaScript's own operators do the work. Wider integers go to the run-time support. */
export function lowerArithmetic(
  writer: Writer,
  node: Expression & { kind: "arithmetic" },
  [left, right]: readonly [ES.Expression, ES.Expression],
): ES.Expression {
  const { operator, at } = node;
  const type = node.type as NumberType;
  const call = (name: string, args: ES.Expression[]): ES.Expression =>
    writer.locate(js.call(writer.support(name), args), at);
  if (type.kind === "float") {
    const exact = js.binary(operator, left, right);
    return type.bits === 64 ? exact : call("round", [exact, js.literal(type.bits)]);
  }
  const constant = node.right.kind === "literal" ? Number(node.right.value) : undefined;
  const isShift = operator === "<<" || operator === ">>";
  const isPlainShift = constant !== undefined && constant >= 0 && constant < type.bits;
  if (type.bits > 32 || (isShift && !isPlainShift))
    return call(INTEGER_OPERATIONS[operator], [left, right, js.literal(widthOf(type))]);
  if (operator === "*") return wrapped(js.call(js.member(js.id("Math"), "imul"), [left, right]), type);
  if (operator === ">>") return js.binary(type.isSigned ? ">>" : ">>>", left, right);
  const mayBeZero = (operator === "/" || operator === "%") && constant === undefined;
  return wrapped(js.binary(operator, left, mayBeZero ? call("divisor", [right]) : right), type);
}

function wrapped(value: ES.Expression, { bits, isSigned }: NumberType): ES.Expression {
  if (bits === 32) return js.binary(isSigned ? "|" : ">>>", value, js.literal(0));
  if (!isSigned) return js.binary("&", value, js.literal(2 ** bits - 1));
  return js.binary(">>", js.binary("<<", value, js.literal(32 - bits)), js.literal(32 - bits));
}
