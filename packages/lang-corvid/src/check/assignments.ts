import { quote } from "@pkg/diagnostics";
import type { Expression, Local, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { wouldFit } from "../types/fit.ts";
import { DYNAMIC, isDynamic, partsOf, resolve, type Type, UNIT, UNKNOWN } from "../types/model.ts";
import { undecided, waitsIf } from "../types/waiting.ts";
import type { Body } from "./body.ts";
import { evaluate, hold, INVALID, member, read, retyped, runtime, text } from "./build.ts";
import { coerce, knownType } from "./coerce.ts";
import { checkSize } from "./declare-types.ts";
import { check, infer } from "./expressions.ts";
import { findField, keyTypeOf, reportNoIndex, reportNoMember } from "./members.ts";
import { meaningsOf, reportUnknownName } from "./names.ts";
import { operandHint, operate } from "./operators.ts";
import { resolveType } from "./resolve-type.ts";

type Assignment = Ast.StatementOf<"assign">;

export function checkBinding(body: Body, node: Ast.StatementOf<"bind">, out: Statement[]): void {
  const { name, isNew } = node;
  const declared = node.type && resolveType(body.scope, node.type);
  const existing = isNew ? undefined : (body.locals.get(name.text) ?? siblingNamed(body, name.text));
  const value = declared
    ? retyped(check(body, node.value, declared), declared)
    : infer(body, node.value, existing?.type);
  if (name.text === "_") out.push(evaluate(value));
  else
    out.push(
      isNew ? declareVariable(body, name, value, false) : bindValue(body, name, { value, at: node.value }),
    );
}

function siblingNamed({ frame }: Body, name: string): Local | undefined {
  return frame.siblings.findLast((siblings) => siblings.has(name))?.get(name);
}

/** `name = value`: assigns to the variable if there is one, and otherwise makes it. */
export function bindValue(
  body: Body,
  name: Ast.Name,
  { value, at }: { value: Expression; at: Ast.Node },
): Statement {
  const existing = body.locals.get(name.text);
  if (existing)
    return assignVariable(body, existing, { name, value: coerce(body, value, existing.type, at) });
  const sibling = siblingNamed(body, name.text);
  if (sibling === undefined || wouldFit(value.type, sibling.type) === "no")
    return declareVariable(body, name, value, true);
  sibling.isHoisted = true;
  body.bind(sibling, true);
  return { kind: "declare", at: name.start, local: sibling, value: coerce(body, value, sibling.type, at) };
}

function declareVariable(body: Body, name: Ast.Name, value: Expression, canOutlive: boolean): Statement {
  const type = checkSize(body.scope, name, value.type) ? variableType(value.type) : UNKNOWN;
  if (partsOf(type).length > 0 || type.kind === "variable") body.growable.push({ name, type });
  return { kind: "declare", at: name.start, local: body.declare(name.text, type, canOutlive), value };
}

/** A variable that holds a function may later be given one that waits. */
function variableType(type: Type): Type {
  const resolved = resolve(type);
  if (resolved.kind !== "function" || resolved.instantiate) return resolved;
  const waiting = undecided();
  waitsIf(waiting, resolved.waiting);
  return { ...resolved, waiting };
}

function assignVariable(
  body: Body,
  local: Local,
  { name, value }: { name: Ast.Name; value: Expression },
): Statement {
  if (local.level < body.frame.level) {
    body.reporter.error("misplaced-statement", name, {
      message: `a lambda has its own copy of ${quote(name.text)}, so it cannot assign to it`,
      hint: "keep the value in a record or a list, or use `let` for a new variable",
    });
  }
  local.isReassigned = true;
  return { kind: "assign", at: name.start, local, value };
}

/** The value to store in a place of this type. `current` reads the place, for `+=` and its kin. */
function newValue(body: Body, node: Assignment, type: Type, current: Expression): Expression {
  const { operator, place, value } = node;
  if (operator === undefined) return check(body, value, type);
  const right = infer(body, value, operandHint(current));
  const result = operate(body, {
    operator,
    left: current,
    right,
    node: { left: place, right: value, at: place.start },
  });
  return coerce(body, result, type, value);
}

export function checkAssignment(body: Body, node: Assignment, out: Statement[]): void {
  const { place } = node;
  if (place.kind === "field") out.push(assignField(body, node, place, out));
  else if (place.kind === "index") out.push(assignElement(body, node, place, out));
  else if (place.kind === "name") {
    const local = body.use(place.text);
    if (local)
      out.push(
        assignVariable(body, local, { name: place, value: newValue(body, node, local.type, read(local)) }),
      );
    else reportUnknownName(body, place);
  }
}

/** The parts of a place are evaluated once, even where it is both read and written. */
function once(node: Assignment, value: Expression, out: Statement[]): Expression {
  const isSteady = node.operator === undefined || (value.kind === "local" && node.value.kind !== "match");
  return isSteady ? value : hold(value, out);
}

function assignField(
  body: Body,
  node: Assignment,
  place: Ast.ExpressionOf<"field">,
  out: Statement[],
): Statement {
  const { name } = place;
  const at = name.start;
  if (meaningsOf(body, place)) {
    body.reporter.error("misplaced-statement", place, {
      message: "a name of another module cannot be assigned to",
    });
    return evaluate(INVALID);
  }
  const target = once(node, infer(body, place.target), out);
  const type = knownType(body, target, place.target);
  if (isDynamic(type)) {
    const value = newValue(
      body,
      node,
      DYNAMIC,
      runtime("getMember", [target, text(name.text)], { type: DYNAMIC, at }),
    );
    return evaluate(runtime("setMember", [target, text(name.text), value], { type: UNIT, at }));
  }
  const field = type.kind === "record" ? findField(body, type, name) : undefined;
  if (field === undefined) return evaluate(reportNoMember(body, type, { name, sort: "field" }));
  const value = newValue(body, node, field.type, member(target, field.name, field.type));
  return { kind: "setMember", at, target, name: field.name, value };
}

function assignElement(
  body: Body,
  node: Assignment,
  place: Ast.ExpressionOf<"index">,
  out: Statement[],
): Statement {
  const target = once(node, infer(body, place.target), out);
  const type = knownType(body, target, place.target);
  const index = once(node, check(body, place.index, keyTypeOf(type)), out);
  const at = place.index.start;
  if (type.kind === "list") {
    const value = newValue(body, node, type.element, {
      kind: "element",
      type: type.element,
      at,
      list: target,
      index,
    });
    return { kind: "setElement", at, list: target, index, value };
  }
  const store = (getter: string, setter: string, stored: Type): Statement => {
    const value = newValue(body, node, stored, runtime(getter, [target, index], { type: stored, at }));
    return evaluate(runtime(setter, [target, index, value], { type: UNIT, at }));
  };
  if (type.kind === "map" || type.kind === "dictionary")
    return store(`${type.kind}Require`, `${type.kind}Set`, type.value);
  return isDynamic(type) ? store("getItem", "setItem", DYNAMIC) : evaluate(reportNoIndex(body, type, place));
}
