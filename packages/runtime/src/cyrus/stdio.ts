import fs from "node:fs";
import { pause, writeAll } from "../streams.ts";
import { traced } from "../trace.ts";
import type { Int } from "../values.ts";
import { format, type Kinds } from "./format.ts";
import { bytesOf, nullPointer, type Text, writeBytes } from "./pointers.ts";

type Stream = { readonly descriptor: number } | null;

const END_OF_FILE = -1;
const NEWLINE = 10;

// A global is held in an array of one, as compiled code holds its own.
export const stdin = [{ descriptor: 0 }] as const;
export const stdout = [{ descriptor: 1 }] as const;
export const stderr = [{ descriptor: 2 }] as const;

function put(stream: Stream, bytes: string): number {
  writeAll((stream ?? nullPointer()).descriptor, Buffer.from(bytes, "latin1"));
  return bytes.length;
}

export function printf(template: Text, kinds: Kinds, ...values: unknown[]): number {
  return put(stdout[0], format(template, kinds, values));
}

export function fprintf(stream: Stream, template: Text, kinds: Kinds, ...values: unknown[]): number {
  return put(stream, format(template, kinds, values));
}

export function snprintf(
  target: Text,
  size: Int,
  template: Text,
  kinds: Kinds,
  ...values: unknown[]
): number {
  const bytes = format(template, kinds, values);
  if (size > 0) writeBytes(target, `${bytes.slice(0, Number(size) - 1)}\0`);
  return bytes.length;
}

export function sprintf(target: Text, template: Text, kinds: Kinds, ...values: unknown[]): number {
  return snprintf(target, Number.POSITIVE_INFINITY, template, kinds, ...values);
}

export function fputs(text: Text, stream: Stream): number {
  return put(stream, bytesOf(text));
}

export function puts(text: Text): number {
  return put(stdout[0], `${bytesOf(text)}\n`);
}

export function fputc(byte: number, stream: Stream): number {
  put(stream, String.fromCharCode(byte & 0xff));
  return byte & 0xff;
}

export function putchar(byte: number): number {
  return fputc(byte, stdout[0]);
}

/** Nothing is held back, so there is nothing to flush. */
export function fflush(): number {
  return 0;
}

let input = Buffer.alloc(0);
let consumed = 0;

function readMore(): Buffer<ArrayBuffer> {
  const buffer = Buffer.allocUnsafe(65536);
  for (;;) {
    try {
      return buffer.subarray(0, fs.readSync(stdin[0].descriptor, buffer));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return Buffer.alloc(0);
      if (code !== "EAGAIN") throw error;
      pause(5);
    }
  }
}

export function getchar(): number {
  if (consumed >= input.length) {
    input = traced("libc.read", [], readMore);
    consumed = 0;
  }
  return input[consumed++] ?? END_OF_FILE;
}

export function fgetc(stream: Stream): number {
  return (stream ?? nullPointer()).descriptor === stdin[0].descriptor ? getchar() : END_OF_FILE;
}

export function fgets(target: Text, size: number, stream: Stream): Text {
  let line = "";
  while (line.length < size - 1) {
    const byte = fgetc(stream);
    if (byte === END_OF_FILE) break;
    line += String.fromCharCode(byte);
    if (byte === NEWLINE) break;
  }
  if (line === "") return null;
  writeBytes(target, `${line}\0`);
  return target;
}

export { fgetc as getc, fputc as putc };
