// C's printf. Text here has one character for each byte.
import { Failure } from "../failure.ts";
import { show } from "../show.ts";
import type { Int } from "../values.ts";
import { formatFloat } from "./format-float.ts";
import { wrap } from "./numbers.ts";
import { bytesOf, encodeText, type Text } from "./pointers.ts";

/**
 * What the compiler says of each argument: an integer of up to 32 bits (`i`), of 64 (`l`) or of 128 (`w`),
 * a float (`f`), a string (`s`), another pointer (`p`), or a value from another language (`a`).
 */
export type Kinds = string;

interface Argument {
  readonly kind: string;
  readonly value: unknown;
}

interface Conversion {
  readonly text: string;
  readonly flags: string;
  readonly precision: number | undefined;
  readonly length: string;
  readonly letter: string;
}

/** `prefix` stays before any zeros that pad. */
interface Piece {
  readonly prefix?: string;
  readonly body: string;
  readonly padsWithZeros?: boolean;
}

const CONVERSION = /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(hh|ll|[hlLzjt]|)(.?)/gs;
const RADIX: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16, b: 2 };
const BITS: Readonly<Record<string, number>> = { i: 32, l: 64, a: 64, w: 128 };
const WIDEST = 1_000_000;

export function format(template: Text, kinds: Kinds, values: readonly unknown[]): string {
  let next = 0;
  return bytesOf(template).replace(CONVERSION, (text, ...groups: string[]) => {
    const [flags = "", widthText = "", precisionText, length = "", letter = ""] = groups;
    if (letter === "%") return "%";
    const take = (): Argument => {
      if (next >= values.length) throw new Failure("invalid-format", `there is no argument for \`${text}\``);
      return { kind: kinds[next] ?? "", value: values[next++] };
    };
    const count = (digits: string): number => {
      const value = Number(digits === "*" ? integerOf(take(), text) : digits);
      if (Math.abs(value) > WIDEST)
        throw new Failure("invalid-format", `\`${text}\` is wider than ${WIDEST}`);
      return value;
    };
    const width = count(widthText);
    const precision = precisionText === undefined ? -1 : count(precisionText);
    const conversion = { text, flags, length, letter, precision: precision < 0 ? undefined : precision };
    const { prefix = "", body, padsWithZeros } = convert(conversion, take);
    if (width < 0 || flags.includes("-")) return (prefix + body).padEnd(Math.abs(width));
    if (padsWithZeros && flags.includes("0")) return prefix + body.padStart(width - prefix.length, "0");
    return (prefix + body).padStart(width);
  });
}

function convert(conversion: Conversion, take: () => Argument): Piece {
  const { letter, text, flags, precision } = conversion;
  if (letter in RADIX) return convertInteger(conversion, take());
  if (letter === "c") return { body: String.fromCharCode(Number(wrap(integerOf(take(), text), 8))) };
  if (letter === "s") return { body: bytesOf(stringOf(take(), text), precision) };
  if (letter === "" || !"eEfFgG".includes(letter)) {
    throw new Failure("invalid-format", `\`${text}\` is not supported in a format`);
  }
  const argument = take();
  const { kind, value } = argument;
  const isFloat = kind === "f" || (kind === "a" && typeof value === "number");
  const float = isFloat ? (value as number) : wrongKind(argument, text);
  const body = formatFloat(Math.abs(float), {
    letter: letter.toLowerCase(),
    precision,
    keepsPoint: flags.includes("#"),
  });
  return {
    prefix: signOf(float < 0 || Object.is(float, -0), flags),
    body: letter < "a" ? body.toUpperCase() : body,
    padsWithZeros: Number.isFinite(float),
  };
}

function convertInteger({ text, flags, precision, length, letter }: Conversion, argument: Argument): Piece {
  const isSigned = letter === "d" || letter === "i";
  // A wide argument keeps its digits even where the format leaves out the `l`.
  const asked = length === "" ? 32 : 64;
  const bits = length.startsWith("h") ? 16 / length.length : Math.max(BITS[argument.kind] ?? 0, asked);
  const value = wrap(integerOf(argument, text), isSigned ? -bits : bits);
  const digits = value === 0 && precision === 0 ? "" : value.toString(RADIX[letter]).replace("-", "");
  let body = (letter === "X" ? digits.toUpperCase() : digits).padStart(precision ?? 0, "0");
  let prefix = isSigned ? signOf(value < 0, flags) : "";
  if (flags.includes("#") && letter === "o" && !body.startsWith("0")) body = `0${body}`;
  if (flags.includes("#") && "xXb".includes(letter) && value !== 0) prefix = `0${letter}`;
  return { prefix, body, padsWithZeros: precision === undefined };
}

function signOf(isNegative: boolean, flags: string): string {
  if (isNegative) return "-";
  return ["+", " "].find((sign) => flags.includes(sign)) ?? "";
}

function integerOf(argument: Argument, text: string): Int {
  const { kind, value } = argument;
  if (typeof value === "boolean") return Number(value);
  const isWhole = Number.isSafeInteger(value) || typeof value === "bigint";
  return kind in BITS && isWhole ? (value as Int) : wrongKind(argument, text);
}

function stringOf(argument: Argument, text: string): Text {
  const { kind, value } = argument;
  if (kind === "a" && typeof value === "string" && !value.includes("\0")) return encodeText(value);
  if (kind === "s") return (value as Text) ?? encodeText("(null)");
  return wrongKind(argument, text);
}

function wrongKind({ kind, value }: Argument, text: string): never {
  const names: Record<string, string> = { f: "a float", s: "a string", p: "a pointer" };
  const found = kind === "a" ? show(value) : (names[kind] ?? "an integer");
  throw new Failure("invalid-format", `\`${text}\` cannot print ${found}`, {
    hint: "`%d` prints an integer, `%f` or `%g` a float, and `%s` a string",
  });
}
