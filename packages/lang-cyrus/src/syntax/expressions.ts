import { MAX_ARGUMENTS } from "@pkg/compiler";
import type { ArithmeticOperator, BinaryOperator, Expression, FieldValue, Node, TypeNode } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { parseLambda } from "./functions.ts";
import { parseCharacter, parseNumber, parseString } from "./literals.ts";
import { parseNames, parseType, parseTypeArguments, pathOf } from "./types.ts";

/** Loosest first. */
const LEVELS = ["||", "&&", "??", "== !=", "< <= > >=", "+ -", "* / %", "& | ^ ~ << >>"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((text) => [text, index])));

const ASSIGNMENT = /^(?:[-+*/%&|^~]|<<|>>|&~)?=$/;
const INSIDE_TYPE_ARGUMENTS: ReadonlySet<string> = new Set("name :: , * const fn struct enum @".split(" "));
const AFTER_TYPE_ARGUMENTS: ReadonlySet<string> = new Set("( { . [ ; , )".split(" "));
const LONGEST_LOOKAHEAD = 500;
const RAW_MEMORY: ReadonlySet<string> = new Set(["sizeof", "alignof", "offsetof", "memcpy", "memset"]);

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const target = parseBinary(cursor, 0);
    const { text, length } = operatorAhead(cursor);
    if (!ASSIGNMENT.test(text)) return target;
    cursor.position += length;
    const right = parseExpression(cursor);
    const place = cursor.since(target);
    const value: Expression =
      text === "&~=" ? { kind: "unary", operator: "~", operand: right, ...place } : right;
    const operator = text === "&~=" ? "&" : text.slice(0, -1).replace("~", "^");
    return {
      kind: "assign",
      operator: (operator || undefined) as ArithmeticOperator | undefined,
      target,
      value,
      ...place,
    };
  });
}

/** Joins a `>` to the `>` and `=` that touch it. */
function operatorAhead(cursor: Cursor): { text: string; length: number } {
  let text = cursor.token.kind;
  let length = 1;
  const touches = (kind: string): boolean =>
    cursor.at(kind, length) && cursor.peek(length).start === cursor.peek(length - 1).end;
  if (text === ">" && touches(">")) text += cursor.peek(length++).kind;
  if (cursor.at(">") && touches("=")) text += cursor.peek(length++).kind;
  return { text, length };
}

function parseBinary(cursor: Cursor, lowest: number): Expression {
  let left = parseUnary(cursor);
  for (;;) {
    const { text, length } = operatorAhead(cursor);
    const level = PRECEDENCE.get(text);
    if (level === undefined || level < lowest) return left;
    cursor.lengthen();
    cursor.position += length;
    const right = parseBinary(cursor, level + 1);
    const operator = text.replace("~", "^") as BinaryOperator;
    left = { kind: "binary", operator, left, right, ...cursor.since(left) };
  }
}

export function parseUnary(cursor: Cursor): Expression {
  const first = cursor.token;
  const { kind } = first;
  const operand = (): Expression => {
    cursor.advance();
    return cursor.nested(() => parseUnary(cursor));
  };
  switch (kind) {
    case "-":
    case "!":
    case "~":
    case "*":
    case "&":
      return { kind: "unary", operator: kind, operand: operand(), ...cursor.since(first) };
    case "dynamic":
      return { kind, operand: operand(), ...cursor.since(first) };
    case "++":
    case "--":
      return step(operand(), kind, cursor.since(first));
    default:
      return parsePostfix(cursor);
  }
}

function step(target: Expression, symbol: string, place: Node & { isPostfix?: boolean }): Expression {
  const { start, end } = place;
  const value: Expression = { kind: "integer", value: 1n, suffix: "", isBits: false, start, end };
  return { kind: "assign", operator: symbol === "++" ? "+" : "-", target, value, ...place };
}

function parsePostfix(cursor: Cursor): Expression {
  let target = parsePrimary(cursor);
  for (;;) {
    const { kind } = cursor.token;
    const takesFields = target.kind === "path" || target.kind === "member" || target.kind === "variant";
    if (cursor.accept("(")) {
      target = { kind: "call", callee: target, args: parseArguments(cursor), ...cursor.since(target) };
    } else if (!cursor.at("[", 1) && cursor.accept("[")) {
      const index = parseExpression(cursor);
      cursor.expect("]");
      target = { kind: "index", target, index, ...cursor.since(target) };
    } else if (cursor.accept(".") || cursor.accept("->")) {
      const name = cursor.at("number") ? cursor.advance() : cursor.memberName();
      const typeArguments = parseTypeArgumentsIfAny(cursor);
      target = {
        kind: "member",
        target,
        name,
        isArrow: kind === "->",
        typeArguments,
        ...cursor.since(target),
      };
    } else if (cursor.accept("++") || cursor.accept("--")) {
      target = step(target, kind, { ...cursor.since(target), isPostfix: true });
    } else if (kind === "{" && takesFields) {
      target = { kind: "struct", target, fields: parseFieldValues(cursor), ...cursor.since(target) };
    } else {
      return target;
    }
    cursor.lengthen();
  }
}

function parseArguments(cursor: Cursor): Expression[] {
  const args = cursor.list(")", () => parseExpression(cursor));
  if (args.length > MAX_ARGUMENTS) cursor.refuse(`this call has more than ${MAX_ARGUMENTS} arguments`);
  return args;
}

function parseFieldValues(cursor: Cursor): FieldValue[] {
  cursor.expect("{");
  return cursor.list("}", () => {
    const name = cursor.memberName();
    const hasValue = cursor.accept(":") || cursor.accept("=");
    return { name, value: hasValue ? parseExpression(cursor) : pathOf(cursor, [name]) };
  });
}

function parsePrimary(cursor: Cursor): Expression {
  const first = cursor.token;
  const { kind, start, end } = first;
  switch (kind) {
    case "number":
      return parseNumber(cursor);
    case "character":
      return parseCharacter(cursor);
    case "string":
      return parseString(cursor);
    case "true":
    case "false":
      return { kind: "bool", value: cursor.advance().kind === "true", start, end };
    case "null":
    case "undefined":
      cursor.advance();
      return { kind, start, end };
    case ".":
      cursor.advance();
      return { kind: "variant", name: cursor.name("a variant"), ...cursor.since(first) };
    case "{":
      return parseArray(cursor, undefined);
    case "(":
      return startsArray(cursor, cursor.pastBracket(0))
        ? parseArray(cursor, parseType(cursor))
        : parseGroup(cursor);
    case "struct":
      cursor.advance();
      return { kind, fields: parseFieldValues(cursor), ...cursor.since(first) };
    case "union":
      return cursor.unsupported(first, "union");
    case "fn":
      return { kind: "lambda", declaration: parseLambda(cursor), ...cursor.since(first) };
    case "@":
      return parseBuiltin(cursor);
    default:
      return parseNamed(cursor);
  }
}

function parseGroup(cursor: Cursor): Expression {
  const first = cursor.advance();
  const items = cursor.list(")", () => parseExpression(cursor));
  const [only] = items;
  if (only && items.length === 1 && !cursor.at(",", -2)) return { ...only, ...cursor.since(first) };
  return { kind: "tuple", items, ...cursor.since(first) };
}

function parseArray(cursor: Cursor, type: TypeNode | undefined): Expression {
  const brace = cursor.expect("{");
  const items = cursor.list("}", () => parseExpression(cursor));
  return { kind: "array", type, items, ...cursor.since(type ?? brace) };
}

function parseNamed(cursor: Cursor): Expression {
  let ahead = 1;
  while (cursor.at("::", ahead)) ahead += 2;
  if (cursor.at("name") && startsArray(cursor, pastTypeArguments(cursor, ahead) ?? ahead)) {
    return parseArray(cursor, parseType(cursor));
  }
  const names = parseNames(cursor, "a value");
  return pathOf(cursor, names, parseTypeArgumentsIfAny(cursor));
}

/** Whether the `*[4] {` of a typed array literal comes this far ahead. */
function startsArray(cursor: Cursor, from: number): boolean {
  let ahead = from;
  while (cursor.at("*", ahead) || cursor.at("[", ahead)) {
    ahead = cursor.at("*", ahead) ? ahead + 1 : cursor.pastBracket(ahead);
  }
  return ahead > from && cursor.at("{", ahead) && cursor.at("]", ahead - 1);
}

function parseTypeArgumentsIfAny(cursor: Cursor): TypeNode[] {
  const past = pastTypeArguments(cursor, 0);
  return past !== undefined && AFTER_TYPE_ARGUMENTS.has(cursor.peek(past).kind)
    ? parseTypeArguments(cursor)
    : [];
}

/** Tells `<T>` from a comparison by what it holds, and gives how far ahead the token after it is. */
function pastTypeArguments(cursor: Cursor, from: number): number | undefined {
  if (!cursor.at("<", from)) return undefined;
  let depth = 0;
  for (let ahead = from; ahead < from + LONGEST_LOOKAHEAD; ahead++) {
    const { kind } = cursor.peek(ahead);
    if (kind === "<") depth++;
    else if (kind === ">") depth--;
    else if (kind === "(" || kind === "[" || kind === "{") ahead = cursor.pastBracket(ahead) - 1;
    else if (!INSIDE_TYPE_ARGUMENTS.has(kind)) break;
    if (depth === 0) return ahead + 1;
  }
  return undefined;
}

function parseBuiltin(cursor: Cursor): Expression {
  const first = cursor.advance();
  const name = cursor.name("the name of a builtin");
  if (name.text === "asm") cursor.unsupported(cursor.since(first), "assembly");
  if (RAW_MEMORY.has(name.text)) cursor.unsupported(cursor.since(first), "memory");
  if (name.text.startsWith("va_")) cursor.unsupported(cursor.since(first), "variadic");
  cursor.expect("(");
  if (name.text !== "cast")
    return { kind: "builtin", name, args: parseArguments(cursor), ...cursor.since(first) };
  const type = parseType(cursor);
  cursor.expect(",");
  const value = parseExpression(cursor);
  cursor.expect(")");
  return { kind: "cast", type, value, ...cursor.since(first) };
}
