import { js } from "@pkg/compiler";
import type * as ES from "estree";
import { fixedFunction } from "../check/model.ts";
import type { Assignment, Expression, Pattern, Target } from "../syntax/ast.ts";
import type { Emitter } from "./emitter.ts";
import { lowerExpression } from "./expressions.ts";
import { assignMember } from "./members.ts";

export function lowerAssignment(
  { targets, values }: Assignment,
  emitter: Emitter,
  lowerValue: (value: Expression) => ES.Expression,
): ES.Expression[] {
  const [target] = targets;
  // Such a function has been declared at the start of its block.
  if (target?.kind === "name" && fixedFunction(emitter.meaningOf(target))) return [];
  const lowered = values.map(lowerValue);
  const value = lowered.length === 1 && lowered[0] ? lowered[0] : js.array(lowered);
  if (target && targets.length === 1) return assignTo(target, value, emitter);
  const whole = emitter.temporary();
  const parts = targets.flatMap((each, index) =>
    assignTo(each, emitter.help(each, "at", whole, js.literal(index)), emitter),
  );
  return [js.assign(whole, value), ...parts];
}

function assignTo(target: Target, value: ES.Expression, emitter: Emitter): ES.Expression[] {
  switch (target.kind) {
    case "name":
      return [js.assign(js.id(emitter.variableOf(target).jsName), value)];
    case "member":
      return [assignMember(target, value, emitter)];
    case "index": {
      const [container, key] = [
        lowerExpression(target.target, emitter),
        lowerExpression(target.index, emitter),
      ];
      return [emitter.help(target, "put", container, key, value)];
    }
    case "array-pattern": {
      const whole = emitter.temporary();
      const checked = emitter.help(target, "unpackArray", value, js.literal(target.elements.length));
      const parts = target.elements.flatMap((each, index) =>
        assignTo(each, js.index(whole, js.literal(index)), emitter),
      );
      return [js.assign(whole, checked), ...parts];
    }
    case "dict-pattern": {
      const whole = emitter.temporary();
      const parts = target.entries.flatMap(({ key, value: part }) =>
        assignTo(part, emitter.help(key, "unpackKey", whole, js.literal(key.text)), emitter),
      );
      return [js.assign(whole, value), ...parts];
    }
    case "literal":
      return [];
  }
}

export interface PatternCode {
  readonly tests: ES.Expression[];
  readonly bindings: ES.Statement[];
}

export function lowerPattern(
  pattern: Pattern,
  value: ES.Expression,
  emitter: Emitter,
  code: PatternCode,
): void {
  switch (pattern.kind) {
    case "name":
      code.bindings.push(js.declare("let", emitter.variableOf(pattern).jsName, value));
      break;
    case "literal":
      code.tests.push(js.binary(pattern.value === null ? "==" : "===", value, js.literal(pattern.value)));
      break;
    case "array-pattern":
      code.tests.push(emitter.help(pattern, "isArrayOf", value, js.literal(pattern.elements.length)));
      for (const [index, element] of pattern.elements.entries()) {
        lowerPattern(element, js.index(value, js.literal(index)), emitter, code);
      }
      break;
    case "dict-pattern":
      if (pattern.entries.length === 0) code.tests.push(emitter.help(pattern, "isDict", value));
      for (const { key, value: part } of pattern.entries) {
        code.tests.push(emitter.help(key, "has", value, js.literal(key.text)));
        lowerPattern(part, emitter.help(key, "at", value, js.literal(key.text)), emitter, code);
      }
      break;
  }
}
