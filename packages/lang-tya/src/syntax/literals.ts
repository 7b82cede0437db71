import { quote } from "@pkg/diagnostics";
import type { Entry, Literal, Name, Pattern } from "./ast.ts";
import type { Cursor } from "./cursor.ts";

const NUMBER = /^(0[xX][\da-fA-F]+|0[bB][01]+|\d+(\.\d+)?)$/;
const WORD_VALUES: ReadonlyMap<string, boolean | null> = new Map([
  ["true", true],
  ["false", false],
  ["nil", null],
]);

/** A number, `true`, `false`, `nil`, or a string without interpolation. */
export function parseLiteral(cursor: Cursor): Literal | undefined {
  const token = cursor.peek();
  let value: Literal["value"] | undefined = WORD_VALUES.get(token.text);
  if (token.kind === "number") {
    const digits = token.text.replaceAll("_", "");
    if (!NUMBER.test(digits)) {
      const hint = "numbers look like 42, 1_000, 2.5, 0xff and 0b101, and a name starts with a letter";
      cursor.fail(token, { message: `${quote(token.text)} is not a number`, hint });
    }
    value = Number(digits);
  } else if (token.kind === "string" && token.parts.every((part) => typeof part === "string")) {
    value = token.parts.join("");
  }
  if (value === undefined) return undefined;
  cursor.next();
  return { kind: "literal", value, start: token.start, end: token.end };
}

export function parsePlainString(cursor: Cursor, wanted: string): Name {
  const literal = cursor.peek().kind === "string" ? parseLiteral(cursor) : undefined;
  if (literal === undefined) cursor.unexpected(wanted);
  return { text: String(literal.value), start: literal.start, end: literal.end };
}

export function parseEntry<Value>(cursor: Cursor, parseValue: () => Value): Entry<Value> {
  const isQuoted = cursor.peek().kind !== "word";
  const key = isQuoted ? parsePlainString(cursor, "a key, as a name or a plain string") : cursor.next();
  cursor.expect(":");
  return { key, isQuoted, value: parseValue() };
}

export function parsePattern(cursor: Cursor): Pattern {
  const first = cursor.peek();
  const part = (): Pattern => {
    cursor.link();
    return cursor.nested(() => parsePattern(cursor));
  };
  if (cursor.take("[")) {
    const elements = cursor.until("]", part);
    return { kind: "array-pattern", elements, ...cursor.since(first) };
  }
  if (cursor.take("{")) {
    const entries = cursor.until("}", () => {
      const key = cursor.peek();
      if (key.kind === "word") {
        cursor.fail(key, { message: "a key in a pattern is a string", hint: `write "${key.text}"` });
      }
      return parseEntry(cursor, part);
    });
    return { kind: "dict-pattern", entries, ...cursor.since(first) };
  }
  if (cursor.at("-") && cursor.peek(1).kind === "number") {
    cursor.next();
    return { kind: "literal", value: -Number(parseLiteral(cursor)?.value), ...cursor.since(first) };
  }
  return parseLiteral(cursor) ?? cursor.name("a pattern");
}
