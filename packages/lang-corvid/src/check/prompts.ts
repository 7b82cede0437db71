import { didYouMean, quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { DYNAMIC, listOf, resolve, STRING } from "../types/model.ts";
import type { Body } from "./body.ts";
import { list, object, runtime, text } from "./build.ts";
import { toText } from "./coerce.ts";
import { check, infer } from "./expressions.ts";

const PLACEHOLDER = /\{([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)\}/g;

/** The filled-in text of a prompt, as its host function gets it. */
export function promptRequest(body: Body, messages: readonly Ast.PromptMessage[], at: number): Expression {
  const rendered = messages.map(({ role, content }) => {
    const filled = content.kind === "string" ? fillTemplate(body, content) : check(body, content, STRING);
    return object({ role: text(role), content: filled });
  });
  return runtime("promptRequest", [list(rendered)], { type: DYNAMIC, at });
}

function fillTemplate(body: Body, template: Ast.ExpressionOf<"string">): Expression {
  const { value, start, end } = template;
  const written = body.reporter.source.text.slice(start, end);
  const parts: Expression[] = [];
  let copied = 0;
  for (const { 0: placeholder, 1: path = "", index } of value.matchAll(PLACEHOLDER)) {
    const offset = written.indexOf(placeholder);
    const at =
      offset < 0 ? { start, end } : { start: start + offset, end: start + offset + placeholder.length };
    const [root = "", ...fields] = path.split(".");
    if (!body.locals.has(root)) {
      const message = `${quote(root)} is not a parameter, so ${quote(placeholder)} stays as it is`;
      body.reporter.warn("unknown-name", at, { message, hint: didYouMean(root, body.locals.keys()) });
      continue;
    }
    const name: Ast.Expression = { kind: "name", text: root, ...at };
    const access = fields.reduce<Ast.Expression>(
      (target, field) => ({ kind: "field", target, name: { text: field, ...at }, ...at }),
      name,
    );
    parts.push(text(value.slice(copied, index)), render(infer(body, access), at.start));
    copied = index + placeholder.length;
  }
  if (parts.length === 0) return text(value);
  const args = [list([...parts, text(value.slice(copied))], listOf(STRING)), text("")];
  return { kind: "builtin", type: STRING, at: start, implementation: { method: "join" }, args };
}

function render(value: Expression, at: number): Expression {
  const isPlain = ["string", "int", "float", "bool"].includes(resolve(value.type).kind);
  return isPlain ? toText(value, at) : runtime("promptJson", [value], { type: STRING, at });
}
