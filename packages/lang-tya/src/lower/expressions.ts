import { js } from "@pkg/compiler";
import type * as ES from "estree";
import type { Meaning } from "../check/model.ts";
import { CORE_ENTRY } from "../library.ts";
import { isPrivateName } from "../naming.ts";
import type { Expression, FunctionExpression } from "../syntax/ast.ts";
import { lowerCall, lowerSuperCall } from "./calls.ts";
import { markBuiltin, markStandard } from "./effects.ts";
import { type Emitter, NIL, THIS } from "./emitter.ts";
import { foreignExport, foreignModule } from "./foreign.ts";
import { kindOf } from "./kinds.ts";
import { lowerMember } from "./members.ts";
import { lowerBinary, lowerUnary } from "./operators.ts";
import { lowerBlock } from "./statements.ts";

/** Past this many, the parts of an interpolation are joined from a list rather than nested. */
const MAX_CHAINED_PARTS = 8;

export function lowerExpression(expression: Expression, emitter: Emitter): ES.Expression {
  const lower = (part: Expression): ES.Expression => lowerExpression(part, emitter);
  const meaning = emitter.meaningOf(expression);
  if (meaning) return emitter.locate(lowerMeaning(meaning, emitter), expression);
  switch (expression.kind) {
    case "literal":
      return expression.value === null ? NIL : js.literal(expression.value);
    case "bytes":
      return lowerBytes(expression.bytes, emitter);
    case "template":
      return lowerTemplate(expression, emitter);
    case "self":
      return THIS;
    case "own-class":
      return ownClass(emitter);
    case "array":
      return js.array(expression.elements.map(lower));
    case "dict":
      return lowerDict(
        expression.entries.map(({ key, value }) => [key.text, lower(value)]),
        emitter,
      );
    case "unary":
      return lowerUnary(expression, emitter);
    case "binary":
      return lowerBinary(expression, emitter);
    case "index":
      return emitter.help(expression, "at", lower(expression.target), lower(expression.index));
    case "member":
      return lowerMember(expression, emitter);
    case "function":
      return lowerFunction(expression, emitter);
    case "call":
      return lowerCall(expression, emitter);
    case "super":
      return lowerSuperCall(expression, emitter);
    case "name":
    case "try":
      throw new Error(`the checker let an unresolved ${expression.kind} through`);
  }
}

export function lowerMeaning(meaning: Meaning, emitter: Emitter): ES.Expression {
  switch (meaning.kind) {
    case "builtin":
      if (meaning.entry === CORE_ENTRY) return emitter.support(meaning.member);
      return markBuiltin(js.member(emitter.support("functions", meaning.entry), meaning.member), meaning);
    case "own-member": {
      const name = meaning.member.name.text;
      return js.member(js.id(isPrivateName(name) ? "$private" : "$module"), name);
    }
    case "tya-member":
      return js.member(js.id(meaning.module.jsName), meaning.member.name);
    case "foreign-member":
      return foreignExport(meaning.module, meaning.export, emitter);
    case "foreign-module":
      return foreignModule(meaning, emitter);
    case "standard-module":
      return markStandard(js.id(meaning.jsName), meaning);
    default:
      return js.id(meaning.jsName);
  }
}

/** `Self` is the class of the receiver, which may be a subclass. */
function ownClass({ frame: { within } }: Emitter): ES.Expression {
  if (!within?.member.isStatic) return js.member(THIS, "class");
  return within.member.value.kind === "function" ? THIS : js.id(within.type.jsName);
}

export function lowerBytes(bytes: Uint8Array, emitter: Emitter): ES.Expression {
  const decode = js.member(emitter.support("functions", "tya-bytes"), "from_base64");
  return js.call(decode, [js.literal(Buffer.from(bytes).toString("base64"))]);
}

export function lowerDict(entries: readonly [string, ES.Expression][], emitter: Emitter): ES.Expression {
  // A JavaScript literal would move a key such as "7" to the front.
  if (!entries.some(([key]) => /^\d/.test(key)))
    return js.object(entries.map((entry) => js.property(...entry)));
  const pairs = entries.map(([key, value]) => js.array([js.literal(key), value]));
  return js.call(emitter.support("dictOf"), [js.array(pairs)]);
}

function lowerTemplate(template: Expression & { kind: "template" }, emitter: Emitter): ES.Expression {
  const { parts } = template;
  if (parts.length > MAX_CHAINED_PARTS) {
    const texts = parts.map((part) => emitter.help(part, "toText", lowerExpression(part, emitter)));
    return emitter.help(template, "join", js.array(texts), js.literal(""));
  }
  let text: ES.Expression | undefined;
  for (const part of parts) {
    const value = lowerExpression(part, emitter);
    if (text === undefined)
      text = kindOf(part, emitter) === "string" ? value : emitter.help(part, "toText", value);
    else if (part.kind === "literal" && typeof part.value === "string") text = js.binary("+", text, value);
    else text = emitter.help(part, "append", text, value);
  }
  return text ?? js.literal("");
}

export function lowerFunction(expression: FunctionExpression, emitter: Emitter): ES.ArrowFunctionExpression {
  const { routines, predicates } = emitter.checked;
  const waits = routines.get(expression)?.waits ?? false;
  const frame = { ...emitter.frame, canWait: waits, predicate: predicates.get(expression) };
  const parameters = expression.parameters.map((name) => js.id(emitter.variableOf(name).jsName));
  const body = emitter.inFrame(frame, () => lowerBlock(expression.body, emitter, expression));
  // A stack that overflows stops on the declarations, before any statement of the source.
  for (const statement of body) if (!statement.loc) emitter.locate(statement, expression);
  return js.arrow(parameters, body, { async: waits });
}
