// The methods of `List` and `Map`, which the run-time support has under the same names.
import { member } from "../check/build.ts";
import { abandonCall, type Call, hasCount } from "../check/calls.ts";
import { checkAs } from "../check/convert.ts";
import { reportNoMember } from "../check/members.ts";
import type { Scope } from "../check/scope.ts";
import type { Expression } from "../ir.ts";
import type { Name } from "../syntax/ast.ts";
import {
  ANY,
  BOOL,
  collectionOf,
  type FunctionType,
  functionOf,
  partOf,
  type Type,
  USIZE,
  VOID,
} from "../types/model.ts";
import { standardEnum } from "./from-interface.ts";

function methodsOf(scope: Scope, type: Type): ReadonlyMap<string, FunctionType> {
  const [first, second] = [partOf(type), partOf(type, 1)];
  const optionOf = (value: Type): Type => standardEnum(scope, "Option", [value]);
  if (type.kind === "list") {
    return new Map([
      ["len", functionOf([], USIZE)],
      ["push", functionOf([first], VOID)],
      ["pop", functionOf([], optionOf(first))],
    ]);
  }
  return new Map([
    ["len", functionOf([], USIZE)],
    ["has", functionOf([first], BOOL)],
    ["get", functionOf([first], optionOf(second))],
    ["set", functionOf([first, second], VOID)],
    ["remove", functionOf([first], BOOL)],
    ["keys", functionOf([], collectionOf("list", [first]))],
  ]);
}

export function callCollection(scope: Scope, node: Call, receiver: Expression, name: Name): Expression {
  const { type } = receiver;
  const methods = methodsOf(scope, type);
  const method = methods.get(name.text);
  if (method === undefined) reportNoMember(scope, name, type, [...methods.keys()]);
  if (method === undefined || !hasCount(scope, node, method.parameters.length))
    return abandonCall(scope, node);
  const args = node.args.map((arg, index) => checkAs(scope, arg, method.parameters[index] ?? ANY));
  const callee = member({ kind: "support", entry: "cyrus", name: type.kind, type: ANY }, name.text);
  return { kind: "call", callee, args: [receiver, ...args], type: method.result, at: scope.at(name) };
}
