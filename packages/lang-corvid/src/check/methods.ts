// `value.name(…)`: a method of an `extend` block, a field that holds a function, or a built-in method.
import { quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  type FunctionType,
  isDynamic,
  isNumeric,
  listOf,
  resolve,
  STRING,
  signaturesOf,
  type Type,
} from "../types/model.ts";
import { quoteType } from "../types/names.ts";
import { NEVER_WAITS } from "../types/waiting.ts";
import { checkArguments, skipArguments } from "./arguments.ts";
import type { Body } from "./body.ts";
import { INVALID, member } from "./build.ts";
import { builtinMethod, type Method } from "./builtins.ts";
import { callDynamic, callFunction, callValue } from "./calls.ts";
import { coerce, knownType, toText } from "./coerce.ts";
import { approvedName } from "./guarded-methods.ts";
import { repetitionsOf } from "./loops.ts";
import { findField, reportNoMember } from "./members.ts";
import { inferReceiver, wantsResult } from "./result-forms.ts";

type Call = Ast.ExpressionOf<"call">;

export function inferMethodCall(
  body: Body,
  node: Call,
  { callee, hint }: { callee: Ast.ExpressionOf<"field">; hint: Type | undefined },
): Expression {
  const { target, name } = callee;
  const receiver = inferReceiver(body, callee);
  const type = knownType(body, receiver, target);
  const site = { node, name: name.text };
  const builtin = builtinMethod(type, name.text);
  if (builtin) {
    const subject = name.text === "join" ? coerce(body, receiver, listOf(STRING), target) : receiver;
    const times = type.kind === "list" ? repetitionsOf(receiver) : 1;
    return callBuiltin(body, builtin, { node, name, receiver: subject, times });
  }
  const method =
    type.kind === "record" || type.kind === "sum" ? body.scope.methodsOf(type).get(name.text) : undefined;
  if (method) return callFunction(body, method, { ...site, receiver });
  const field = type.kind === "record" ? findField(body, type, name) : undefined;
  if (field && type.kind === "record") {
    const resultForm = wantsResult(body, node, hint) && signaturesOf(field.type)[0]?.resultForm;
    const chosen = (resultForm && type.fields.find((each) => each.name === resultForm)) || field;
    return callValue(body, member(receiver, approvedName(body, chosen, callee), chosen.type), site);
  }
  if (name.text === "to_string" && node.args.length === 0) return toText(receiver, name.start);
  if (isDynamic(type)) return callDynamic(body, { ...site, receiver }, "callMember");
  reportNoMember(body, type, { name, sort: "method" });
  return skipArguments(body, node.args);
}

interface BuiltinCall {
  readonly node: Call;
  readonly name: Ast.Name;
  readonly receiver: Expression;
  /** How often it calls its callback, if that is known. */
  readonly times: number | undefined;
}

function callBuiltin(body: Body, method: Method, { node, name, receiver, times }: BuiltinCall): Expression {
  const { implementation, result, ordered } = method;
  const required = method.parameters.length - (method.optional ?? 0);
  const parameters = method.parameters.map((type, index) => ({
    name: `arg${index + 1}`,
    type,
    optional: index >= required,
  }));
  const signature: FunctionType = { kind: "function", parameters, result, waiting: NEVER_WAITS };
  const last = method.parameters.at(-1);
  const takesCallback = last?.kind === "function" && CALLBACK_METHODS.has(name.text);
  const checked = checkArguments(body, [signature], {
    node,
    name: name.text,
    calling: takesCallback ? { times } : undefined,
  });
  if (checked === undefined) return INVALID;
  if (ordered) requireOrder(body, resolve(ordered), name);
  const callback = takesCallback ? last.waiting : undefined;
  if (callback) body.waitFor(callback);
  return {
    kind: "builtin",
    type: result,
    at: name.start,
    implementation,
    args: [receiver].concat(checked.args),
    callback,
  };
}

/** These call their callback before they return. `append`, say, may be given a function too, but keeps it. */
const CALLBACK_METHODS: ReadonlySet<string> = new Set([
  "all",
  "any",
  "filter",
  "find",
  "fold",
  "map",
  "map_err",
  "sort_by",
]);

function requireOrder({ reporter }: Body, type: Type, name: Ast.Name): void {
  if (isNumeric(type) || ["string", "unknown", "variable"].includes(type.kind)) return;
  reporter.error("type-mismatch", name, {
    message: `${quote(name.text)} orders numbers and text, not ${quoteType(type)}`,
    hint: "use `sort_by(fn (item) -> …)` with a key that is an Int, a Float or a String",
  });
}
