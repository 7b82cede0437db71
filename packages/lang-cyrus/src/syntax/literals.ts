import { quote } from "@pkg/diagnostics";
import type { Expression } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";

const INTEGER = /^(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)(u?int(?:8|16|32|64|128|ptr)|[ui]size)?$/i;
const FLOAT = /^(\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)(float(?:16|32|64|128))?$/;
const LONGEST_NUMBER = 400;

const ESCAPE =
  /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|([0-7]{1,3})|(.))|\r\n?|[^\0-\x7f]+/gsu;
const SIMPLE_ESCAPES = new Map(
  Object.entries({ n: "\n", t: "\t", r: "\r", b: "\b", a: "\x07", v: "\v", f: "\f", e: "\x1b" }),
);

export function parseNumber(cursor: Cursor): Expression {
  const token = cursor.advance();
  const { start, end } = token;
  const text = token.text.length > LONGEST_NUMBER ? "" : token.text.replaceAll("_", "");
  const [, digits, suffix = ""] = INTEGER.exec(text) ?? [];
  if (digits !== undefined) {
    return { kind: "integer", start, end, value: BigInt(digits), suffix, isBits: /^0\D/.test(digits) };
  }
  const [, decimal, precision = ""] = FLOAT.exec(text) ?? [];
  if (decimal !== undefined) return { kind: "float", start, end, value: Number(decimal), suffix: precision };
  return cursor.fail(token, {
    message: `${quote(cursor.reporter.excerpt(token))} is not a number`,
    hint: "write it like `42`, `0xFF`, `1.5` or, with its type, `42int64`",
  });
}

export function parseCharacter(cursor: Cursor): Expression {
  const token = cursor.advance();
  const bytes = bytesOf(cursor, token);
  if (bytes.length !== 1) {
    cursor.fail(token, {
      message: `a character is one byte, but this is ${bytes.length}`,
      hint: "write it as a string, in double quotes",
    });
  }
  const { start, end } = token;
  return { kind: "integer", start, end, value: BigInt(bytes.charCodeAt(0)), suffix: "uint8", isBits: false };
}

export function parseString(cursor: Cursor): Expression {
  const token = cursor.advance();
  const { start, end, text } = token;
  return { kind: text.startsWith("b") ? "bytes" : "string", start, end, bytes: bytesOf(cursor, token) };
}

/** UTF-8, with one character for each byte. */
export function toBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

function bytesOf(cursor: Cursor, token: Token): string {
  const opening = token.text.startsWith("b") ? 2 : 1;
  const decode = (whole: string, ...groups: (string | undefined)[]): string => {
    const [hex, braced, unicode = braced, octal, letter, offset] = groups;
    if (!whole.startsWith("\\")) return whole.startsWith("\r") ? "\n" : toBytes(whole);
    const byte = hex === undefined ? Number.parseInt(octal ?? "", 8) : Number.parseInt(hex, 16);
    if (byte <= 0xff) return String.fromCharCode(byte);
    const point = Number.parseInt(unicode ?? "", 16);
    if (point < 0xd800 || (point > 0xdfff && point <= 0x10ffff)) return toBytes(String.fromCodePoint(point));
    const simple =
      letter !== undefined && `\\"'`.includes(letter) ? letter : SIMPLE_ESCAPES.get(letter ?? "");
    if (simple !== undefined) return simple;
    const start = token.start + opening + Number(offset);
    return cursor.fail(
      { start, end: start + whole.length },
      { message: `${quote(whole.trim())} is not an escape`, hint: "write `\\\\` for a backslash" },
    );
  };
  return token.text.slice(opening, -1).replace(ESCAPE, decode);
}
