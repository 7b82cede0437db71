// Reading a field or an element.

import { foreignSpelling, snakeCase } from "@pkg/compiler";
import { didYouMean, quote } from "@pkg/diagnostics";
import { valueBehavior } from "../effects/behavior.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  DYNAMIC,
  type Field,
  INT,
  isDynamic,
  optionOf,
  type RecordType,
  STRING,
  signaturesOf,
  type Type,
} from "../types/model.ts";
import { quoteType } from "../types/names.ts";
import type { Body } from "./body.ts";
import { INVALID, member, runtime, text } from "./build.ts";
import { builtinMethodNames } from "./builtins.ts";
import { knownType } from "./coerce.ts";
import { check, infer } from "./expressions.ts";
import { refuseGuardedValue } from "./guarded-methods.ts";
import { asValue, meaningsOf } from "./names.ts";

const HABITS: ReadonlyMap<string, string> = new Map([
  ["len", "length"],
  ["size", "length"],
  ["push", "append"],
  ["includes", "contains"],
  ["reduce", "fold"],
  ["strip", "trim"],
  ["upper", "to_upper"],
  ["lower", "to_lower"],
  ["to_int", "to_int_truncated"],
]);

const LEFT_FOR_LATER = /^to_json$|_regex$|^(en|de)code_(base64|hex|url)|^parse_(uuid|decimal)$/;

export function findField(body: Body, record: RecordType, name: Ast.Name): Field | undefined {
  const exact = record.fields.find((field) => field.name === name.text);
  if (exact || !record.isShape) return exact;
  const spelling = foreignSpelling(
    name,
    record.fields.map((field) => field.name),
    body.reporter,
  );
  return record.fields.find((field) => field.name === spelling);
}

export function inferField(body: Body, node: Ast.ExpressionOf<"field">): Expression {
  const meanings = meaningsOf(body, node);
  if (meanings) return asValue(body, meanings, node);
  const { name } = node;
  const target = infer(body, node.target);
  const type = knownType(body, target, node.target);
  if (isDynamic(type))
    return runtime("getMember", [target, text(name.text)], { type: DYNAMIC, at: name.start });
  const field = type.kind === "record" ? findField(body, type, name) : undefined;
  if (field === undefined) return reportNoMember(body, type, { name, sort: "field" });
  const foreignEffects = signaturesOf(field.type)[0]?.foreignEffects;
  if (foreignEffects === undefined) return member(target, field.name, field.type);
  refuseGuardedValue(body, field, node);
  body.noteCall(valueBehavior(name.text, foreignEffects), node);
  return runtime("boundMember", [target, text(field.name)], { type: field.type, at: name.start });
}

export function reportNoMember(
  body: Body,
  type: Type,
  { name, sort }: { name: Ast.Name; sort: "field" | "method" },
): Expression {
  const { reporter, scope } = body;
  if (type.kind === "unknown") return INVALID;
  if (sort === "method" && LEFT_FOR_LATER.test(name.text)) {
    const hint =
      name.text === "to_json" ? "use `encode` from @stdlib/json" : "call a JavaScript function for this";
    reporter.error("corvid-unsupported", name, {
      message: `the method ${quote(name.text)} is not supported`,
      hint,
    });
    return INVALID;
  }
  if (reporter.isFull) return INVALID;
  const extensions = type.kind === "record" || type.kind === "sum" ? [...scope.methodsOf(type).keys()] : [];
  const methods = [...builtinMethodNames(type), ...extensions, "to_string"];
  const fields =
    type.kind === "record"
      ? type.fields.map((field) => (type.isShape ? snakeCase(field.name) : field.name))
      : [];
  const meant = [name.text, HABITS.get(name.text) ?? ""].find((each) => methods.includes(each));
  const hint = meant
    ? `did you mean ${quote(`${meant}()`)}?`
    : (didYouMean(name.text, [...fields, ...methods]) ?? adviceOn(type, name));
  reporter.error("unknown-member", name, {
    message: `${quoteType(type)} has no ${sort} ${quote(name.text)}`,
    hint,
  });
  return INVALID;
}

function adviceOn(type: Type, name: Ast.Name): string | undefined {
  if (type.kind === "option" || type.kind === "result")
    return "take the value out first, with `?`, `match` or `.unwrap_or(default)`";
  if (type.kind === "map" || type.kind === "dictionary")
    return `read an entry as ${quote(`["${name.text}"]`)}`;
  return type.kind === "sum" ? "reach the fields of a variant with `match`" : undefined;
}

export function inferIndex(body: Body, node: Ast.ExpressionOf<"index">): Expression {
  const target = infer(body, node.target);
  const type = knownType(body, target, node.target);
  const at = node.index.start;
  const index = check(body, node.index, keyTypeOf(type));
  switch (type.kind) {
    case "list":
      return { kind: "element", type: type.element, at, list: target, index };
    case "bytes":
      return { kind: "element", type: INT, at, list: target, index };
    case "map":
    case "dictionary":
      return runtime(`${type.kind}Get`, [target, index], { type: optionOf(type.value), at });
    default:
      return isDynamic(type)
        ? runtime("getItem", [target, index], { type: DYNAMIC, at })
        : reportNoIndex(body, type, node);
  }
}

export function keyTypeOf(type: Type): Type {
  if (type.kind === "list" || type.kind === "bytes") return INT;
  if (type.kind === "map") return type.key;
  return type.kind === "dictionary" ? STRING : DYNAMIC;
}

export function reportNoIndex({ reporter }: Body, type: Type, node: Ast.Node): Expression {
  if (type.kind === "unknown") return INVALID;
  const isWrapped = type.kind === "option" || type.kind === "result";
  const advice = isWrapped ? "take the value out first, with `?` or `match`" : undefined;
  const hint = type.kind === "string" ? "use `substring(start, end)` or `chars()`" : advice;
  reporter.error("type-mismatch", node, { message: `${quoteType(type)} cannot be indexed`, hint });
  return INVALID;
}
