import { MAX_ARGUMENTS } from "@pkg/compiler";
import type {
  Field,
  FunctionDeclaration,
  Name,
  PromptMessage,
  QualifiedName,
  Role,
  Statement,
} from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { parseExpression } from "./expressions.ts";
import { parseBlock, parseStatement } from "./statements.ts";
import { parseType } from "./types.ts";

export type Heading = Pick<FunctionDeclaration, "visibility" | "annotations" | "owner" | "start">;

const SPEAKERS: ReadonlySet<string> = new Set(["system", "user", "assistant"]);

/** Clauses of a prompt that choose or configure a model, which here is the host function's business. */
const MODEL_CLAUSES: ReadonlySet<string> = new Set(
  "requires route progressive rollout ensemble adversarial calibrated cacheable with cites output_format".split(
    " ",
  ),
);

export function parseFunction(cursor: Cursor, role: Role, heading: Heading): FunctionDeclaration {
  cursor.advance();
  const { qualifier, name } = parseName(cursor, role);
  if (cursor.kind === "<") cursor.unsupported(cursor.token, "a generic function");
  if (cursor.atWord("from_trace")) cursor.unsupported(cursor.token, "`from_trace`");
  const parameters = role === "test" && cursor.kind !== "(" ? [] : parseParameters(cursor);
  const result = cursor.accept("->") ? parseType(cursor) : undefined;
  const { dangerous, uses } = parseModifiers(cursor);
  cursor.mentions = result || role === "test" ? undefined : new Set();
  const { body, messages } = parseBody(cursor, role, name);
  const mentions = [...(cursor.mentions ?? [])];
  cursor.mentions = undefined;
  const { visibility, annotations, owner, start } = heading;
  return {
    role,
    name,
    qualifier,
    visibility,
    annotations,
    owner,
    start,
    parameters,
    result,
    dangerous,
    uses,
    body,
    messages,
    mentions,
  };
}

function parseName(cursor: Cursor, role: Role): Pick<QualifiedName, "qualifier" | "name"> {
  if (role === "mock") return cursor.qualifiedName("the tool or prompt to replace");
  const name =
    role === "test" && cursor.kind === "string" ? cursor.advance() : cursor.name(`a name for the ${role}`);
  return { qualifier: undefined, name };
}

function parseParameters(cursor: Cursor): Field[] {
  const opener = cursor.token;
  if (cursor.kind !== "(") cursor.unexpected("`(`");
  const parameters = cursor.list(")", () => {
    const name = cursor.name("a parameter");
    cursor.expect(":", "`:` and the parameter's type");
    const type = parseType(cursor);
    if (cursor.kind === "@") cursor.unsupported(cursor.token, "ownership, like the rest of the native ABI,");
    if (cursor.kind === "=") cursor.unsupported(cursor.token, "a default value", "take an Option");
    return { name, type };
  });
  if (parameters.length > MAX_ARGUMENTS) {
    cursor.report(opener, {
      code: "corvid-limit",
      message: `a function has at most ${MAX_ARGUMENTS} parameters`,
    });
  }
  return parameters;
}

function parseModifiers(cursor: Cursor): Pick<FunctionDeclaration, "dangerous" | "uses"> {
  let dangerous = false;
  const uses: QualifiedName[] = [];
  for (;;) {
    if (cursor.atWord("breaker")) cursor.unsupported(cursor.token, "a circuit breaker");
    if (cursor.acceptWord("dangerous")) dangerous = true;
    else if (!cursor.acceptWord("uses")) return { dangerous, uses };
    else {
      do uses.push(cursor.qualifiedName("an effect"));
      while (cursor.accept(","));
    }
  }
}

function parseBody(cursor: Cursor, role: Role, name: Name): Pick<FunctionDeclaration, "body" | "messages"> {
  if ((role === "tool" || role === "prompt") && cursor.kind !== ":") {
    cursor.hostCalls.push(name);
    return { body: undefined, messages: [] };
  }
  cursor.expect(":");
  return role === "prompt" ? parsePromptBody(cursor, name) : { body: parseBlock(cursor), messages: [] };
}

/** A prompt is its messages, unless it calls the host itself. */
function parsePromptBody(cursor: Cursor, name: Name): Pick<FunctionDeclaration, "body" | "messages"> {
  const hostCallsBefore = cursor.hostCalls.length;
  const messages: PromptMessage[] = [];
  const statements: Statement[] = [];
  cursor.block("the prompt's text", () => {
    const { text } = cursor.token;
    const isWord = cursor.kind === "name";
    if (isWord && MODEL_CLAUSES.has(text) && !cursor.follows(1, "=")) {
      cursor.unsupported(
        cursor.token,
        `the \`${text}\` clause`,
        "choose and configure the model in the host function",
      );
    }
    if (!isWord || !SPEAKERS.has(text) || !cursor.follows(1, ":")) statements.push(parseStatement(cursor));
    else {
      cursor.advance();
      cursor.advance();
      messages.push({ role: text as PromptMessage["role"], content: parseExpression(cursor) });
    }
  });
  if (cursor.hostCalls.length > hostCallsBefore && messages.length === 0)
    return { body: statements, messages };
  for (const statement of statements) {
    if (statement.kind === "expression" && messages.length === 0) {
      messages.push({ role: "user", content: statement.expression });
    } else {
      const message = "a prompt is one text, or lines that start with `system:`, `user:` or `assistant:`";
      cursor.report(statement, { code: "corvid-syntax", message });
    }
  }
  cursor.hostCalls.push(name);
  return { body: undefined, messages };
}
