import fs from "node:fs";
import { makeParent, replaceFile } from "./atomic.ts";
import { attempt, type IoError, type Result } from "./result.ts";
import { decodeText, detectEncoding, encodeText, splitLines } from "./text.ts";

/**
 * The text of a file in UTF-8 or UTF-16, without any byte order mark. Name any other `encoding`, such as
 * `windows-1252`.
 * @effects fs.read
 */
export function readFile(path: string, encoding?: string): Result<string, IoError> {
  return attempt("read", path, () => {
    const bytes = fs.readFileSync(path);
    return decodeText(bytes, encoding ?? detectEncoding(bytes));
  });
}

/**
 * The lines of a text file without their ends, which may be LF, CRLF or CR.
 * @effects fs.read
 */
export function readLines(path: string, encoding?: string): Result<string[], IoError> {
  const text = readFile(path, encoding);
  return text.ok ? { ok: true, value: splitLines(text.value) } : text;
}

/**
 * The bytes of a file.
 * @effects fs.read
 */
export function readBytes(path: string): Result<Uint8Array, IoError> {
  return attempt("read", path, () => fs.readFileSync(path));
}

/**
 * Writes text as UTF-8, making any missing folders. After a crash the file is whole, old or new.
 * @effects fs.write
 */
export function writeFile(path: string, text: string): Result<void, IoError> {
  return attempt("write", path, () => replaceFile(path, (target) => fs.writeFileSync(target, text)));
}

/**
 * Writes bytes as `writeFile` writes text.
 * @effects fs.write
 */
export function writeBytes(path: string, bytes: Uint8Array): Result<void, IoError> {
  return attempt("write", path, () => replaceFile(path, (target) => fs.writeFileSync(target, bytes)));
}

/**
 * Adds text to the end of a file, in UTF-16 if that is what it holds. Makes the file if it is missing.
 * @effects fs.write
 */
export function appendFile(path: string, text: string): Result<void, IoError> {
  return attempt("append to", path, () => {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats) makeParent(path);
    fs.appendFileSync(path, encodeText(text, stats?.isFile() ? detectEncoding(readStart(path)) : "utf-8"));
  });
}

function readStart(path: string): Uint8Array {
  const descriptor = fs.openSync(path, "r");
  try {
    const start = Buffer.alloc(4);
    return start.subarray(0, fs.readSync(descriptor, start));
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Copies a file, replacing `to` as `writeFile` does.
 * @effects fs.read, fs.write
 */
export function copyFile(from: string, to: string): Result<void, IoError> {
  const readable = attempt("read", from, () => readStart(from));
  if (!readable.ok) return readable;
  return attempt("write", to, () => replaceFile(to, (target) => fs.copyFileSync(from, target)));
}
