import fs from "node:fs";
import { attempt, codeOf, type IoError, pause, type Result } from "./result.ts";
import { decodeText, detectEncoding } from "./text.ts";

interface Input {
  /** Read, and not yet given out. */
  pending: Buffer;
  lines: number;
  started: boolean;
}

const NAME = "standard input";
const CHUNK_BYTES = 64 * 1024;
const LINE_FEED = 0x0a;
/** A process has one standard input, however many packages carry a copy of this library. */
const SHARED = Symbol.for("@stdlib/io.input.1");

const scratch = Buffer.allocUnsafe(CHUNK_BYTES);

function sharedInput(): Input {
  const holder = globalThis as { [SHARED]?: Input };
  holder[SHARED] ??= { pending: Buffer.alloc(0), lines: 0, started: false };
  return holder[SHARED];
}

/** Empty at the end of the input. */
function readChunk(): Buffer {
  for (;;) {
    try {
      return Buffer.from(scratch.subarray(0, fs.readSync(0, scratch)));
    } catch (error) {
      if (codeOf(error) === "EOF") return Buffer.alloc(0);
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
      pause(5);
    }
  }
}

/** Reads on until a chunk is `enough`, or the input ends. */
function fill(input: Input, enough: (chunk: Buffer) => boolean): void {
  if (enough(input.pending)) return;
  const chunks = [input.pending];
  for (let chunk = readChunk(); chunk.length > 0; chunk = readChunk()) {
    chunks.push(chunk);
    if (enough(chunk)) break;
  }
  input.pending = Buffer.concat(chunks);
}

/** UTF-16, as from a file that Windows PowerShell wrote, is read whole so that lines can be found in it. */
function start(input: Input): void {
  if (input.started) return;
  input.started = true;
  fill(input, (chunk) => chunk.length > 0);
  const encoding = detectEncoding(input.pending);
  if (encoding === "utf-8") return;
  fill(input, () => false);
  input.pending = Buffer.from(decodeText(input.pending, encoding));
}

function take(input: Input, length: number, encoding: string | undefined): string {
  const bytes = input.pending.subarray(0, length);
  input.pending = input.pending.subarray(length);
  return decodeText(bytes, encoding ?? "utf-8", ++input.lines);
}

/**
 * Waits for the next line of standard input and gives it without its end; nothing once the input has ended.
 * @effects process
 */
export function readLine(encoding?: string): Result<string | null, IoError> {
  return attempt("read", NAME, () => {
    const input = sharedInput();
    if (encoding == null) start(input);
    fill(input, (chunk) => chunk.includes(LINE_FEED));
    if (input.pending.length === 0) return null;
    const length = input.pending.indexOf(LINE_FEED) + 1 || input.pending.length;
    return take(input, length, encoding).replace(/\r?\n$/, "");
  });
}

/**
 * All that is left of standard input, decoded as `readFile` does.
 * @effects process
 */
export function readStdin(encoding?: string): Result<string, IoError> {
  return attempt("read", NAME, () => {
    const input = sharedInput();
    if (encoding == null) start(input);
    fill(input, () => false);
    return take(input, input.pending.length, encoding);
  });
}
