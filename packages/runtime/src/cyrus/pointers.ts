import { Failure } from "../failure.ts";
import type { Int } from "../values.ts";

/** A pointer to a single value, which is `owner[key]`. A string is one to its first byte. */
export interface Cell<Value = unknown> {
  readonly owner: Record<string | number, Value>;
  readonly key: string | number;
  /** Within a string literal, which must not change. */
  readonly isFixed?: boolean;
}

export type Text = Cell<number> | null;

export function nullPointer(): never {
  throw new Failure("null-pointer", "this pointer is null", {
    hint: "compare it with `null` before using it",
  });
}

export function samePlace(left: Cell | null, right: Cell | null): boolean {
  return left?.owner === right?.owner && left?.key === right?.key;
}

export function within(index: Int, length: number): number {
  if (index >= 0 && index < length) return index as number;
  throw new Failure("index-out-of-range", `the index ${index} is outside a length of ${length}`);
}

/** Takes one character for each byte. */
export function textOf(bytes: string, isFixed = false): Cell<number> {
  return { owner: Buffer.from(`${bytes}\0`, "latin1") as unknown as Cell<number>["owner"], key: 0, isFixed };
}

/** The bytes from here to the end of the array that holds them. */
function room({ owner, key }: Cell<number>): number {
  return typeof key === "number" ? (owner.length ?? 0) - key : 1;
}

export function byteCell(text: Text, index: Int): Cell<number> {
  const cell = text ?? nullPointer();
  const offset = within(index, room(cell));
  if (offset === 0) return cell;
  return { owner: cell.owner, key: (cell.key as number) + offset, isFixed: cell.isFixed };
}

export function byteAt(text: Text, index: Int): number {
  const { owner, key } = byteCell(text, index);
  return owner[key] as number;
}

export function setByte(text: Text, value: number): number {
  const { owner, key, isFixed } = text ?? nullPointer();
  if (isFixed) {
    throw new Failure("invalid-operand", "a string literal cannot be changed", {
      hint: "copy it into an array first, with `strcpy`, or take `strdup` of it",
    });
  }
  owner[key] = value;
  return value;
}

/** One character for each byte before the closing zero, or for the first `limit` of them. */
export function bytesOf(text: Text, limit: Int = Number.POSITIVE_INFINITY): string {
  const cell = text ?? nullPointer();
  const { owner, key } = cell;
  const [bytes, start] =
    typeof key === "number" ? [owner as unknown as number[], key] : [[owner[key] ?? 0], 0];
  const zero = bytes.indexOf(0, start);
  if (zero < 0 && limit > room(cell)) {
    throw new Failure("index-out-of-range", "this string has no closing zero byte within its array");
  }
  const end = Math.min(zero < 0 ? bytes.length : zero, start + Number(limit));
  if (Buffer.isBuffer(bytes)) return bytes.toString("latin1", start, end);
  return Buffer.from(bytes.slice(start, end)).toString("latin1");
}

export function writeBytes(target: Text, bytes: string, offset = 0): void {
  for (let index = 0; index < bytes.length; index++)
    setByte(byteCell(target, offset + index), bytes.charCodeAt(index));
}

export function sameText(left: Text, right: Text): boolean {
  if (left === null || right === null) return left === right;
  return samePlace(left, right) || bytesOf(left) === bytesOf(right);
}

export function decodeText(text: Text): string {
  return Buffer.from(bytesOf(text), "latin1").toString();
}

export function encodeText(text: string): Cell<number> {
  return textOf(Buffer.from(text).toString("latin1"));
}

/** A pointer to an array of bytes, as a string. */
export function firstByte(owner: Cell<number>["owner"] | null): Text {
  return owner && { owner, key: 0 };
}
