// Checks the body of each top-level function.

import { dependenciesFirst, groupBy } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import { rounded } from "../effects/dimensions.ts";
import type { Expression, Statement } from "../ir.ts";
import { DYNAMIC, FLOAT, resolve, UNKNOWN } from "../types/model.ts";
import { NEVER_WAITS } from "../types/waiting.ts";
import { reportStrayApprovals } from "./approvals.ts";
import { Body } from "./body.ts";
import { constant, descriptor, evaluate, hold, read, runtime, text, when } from "./build.ts";
import { callHost } from "./calls.ts";
import { checkSize } from "./declare-types.ts";
import type { ModuleScope } from "./module-scope.ts";
import { promptRequest } from "./prompts.ts";
import { checkFunctionBlock } from "./results.ts";
import type { LocalFunction } from "./symbols.ts";

/** A function whose result is inferred is checked before those that use it. */
export function checkFunctions(scope: ModuleScope): void {
  const inferred = scope.functions.filter(({ type }) => resolve(type.result).kind === "variable");
  const byName = groupBy(inferred, ({ name }) => name);
  const first = dependenciesFirst(inferred, ({ declaration }) =>
    declaration.mentions.flatMap((word) => byName.get(word) ?? []),
  );
  for (const each of new Set([...first, ...scope.functions])) checkFunction(scope, each);
}

function checkFunction(scope: ModuleScope, owner: LocalFunction): void {
  const { declaration, definition, type } = owner;
  const body = new Body(scope, owner);
  const out = definition.body;
  definition.parameters = type.parameters.map((parameter) => body.declare(parameter.name, parameter.type));
  if (declaration.visibility !== "private") checkIntegerArguments(owner, out);
  if (owner.origin !== undefined) deferToMock(body, owner.origin, out);
  if (declaration.body) checkFunctionBlock(body, declaration.body, { out, name: declaration.name });
  else out.push(callOwnHostFunction(body));
  if (type.result.kind === "variable" && !checkSize(scope, declaration.name, type.result))
    type.result.bound = UNKNOWN;
  for (const each of body.growable) checkSize(scope, each.name, each.type);
  reportStrayApprovals(body);
}

/** No TypeScript type says that a number is whole, so an Int from another language is checked on entry. */
function checkIntegerArguments({ definition, name }: LocalFunction, out: Statement[]): void {
  const { at } = definition;
  for (const local of definition.parameters) {
    if (resolve(local.type).kind !== "int") continue;
    const subject = text(`the argument ${quote(local.name)} of ${quote(name)}`);
    out.push({
      kind: "assign",
      at,
      local,
      value: runtime("toInt", [read(local), subject], { type: local.type, at }),
    });
  }
}

function deferToMock({ owner, scope }: Body, origin: string, out: Statement[]): void {
  const { at, parameters } = owner.definition;
  const costs = owner.behavior.declared.map((id) => Number(scope.effects.get(id)?.dimensions.cost ?? 0));
  const cost = constant(rounded(costs.reduce((total, each) => total + each, 0)), FLOAT);
  const mock = hold(runtime("enter", [text(origin), cost], { type: DYNAMIC, at }), out);
  const value: Expression = {
    kind: "call",
    type: DYNAMIC,
    at,
    callee: mock,
    args: parameters.map(read),
    waiting: NEVER_WAITS,
    isNew: false,
  };
  out.push(when(mock, [{ kind: "return", at, value }]));
}

function callOwnHostFunction(body: Body): Statement {
  const { name, role, declaration, definition, type } = body.owner;
  const { at } = definition;
  const args = definition.parameters.map(read);
  if (role === "prompt") args.push(promptRequest(body, declaration.messages, at));
  const answer = callHost(body, { path: name, args, at: declaration.name });
  if (resolve(type.result).kind === "unit") return evaluate(answer);
  const checked = [answer, descriptor(type.result), text(`the result of the host's ${quote(name)}`)];
  return {
    kind: "return",
    at,
    value: runtime(role === "prompt" ? "decodeAnswer" : "conform", checked, { type: type.result, at }),
  };
}
