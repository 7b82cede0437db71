import fs from "node:fs";
import { codeOf, pause } from "./result.ts";

/** Any value. For a parameter of this name, Corvid passes the text that it would itself show. */
export type Printable = unknown;

type Stream = typeof process.stdout | typeof process.stderr;

function show(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  const limits = { depth: null, maxArrayLength: null, maxStringLength: null };
  return process.getBuiltinModule("node:util").inspect(value, limits);
}

/** Node's stream would queue what a full pipe does not take, and lose it when the program exits. */
function emit(stream: Stream, text: string): void {
  if (stream.isTTY || stream.writableLength > 0 || stream.fd === undefined) {
    stream.write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += fs.writeSync(stream.fd, bytes, written);
    } catch (error) {
      // The reader has all that it wants, as with `| head`.
      if (codeOf(error) === "EPIPE" && stream.fd === 1) process.exit();
      if (codeOf(error) === "EPIPE") return;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause(1);
    }
  }
}

/**
 * Writes a value and a line break to standard output.
 * @effects
 */
export function print(value: Printable): void {
  emit(process.stdout, `${show(value)}\n`);
}

/**
 * Writes a value and a line break to standard error.
 * @effects
 */
export function printError(value: Printable): void {
  emit(process.stderr, `${show(value)}\n`);
}

/**
 * Writes text to standard output, with no line break after it.
 * @effects
 */
export function write(text: string): void {
  emit(process.stdout, text);
}
