import fs from "node:fs";
import { type DecodedFile, DiagnosticError, decodeText } from "@pkg/diagnostics";
import { isMissing } from "./system-errors.ts";

const MIB = 1024 * 1024;
const MAX_TEXT_BYTES = 16 * MIB;

/** Reads a file that a person wrote, however it was saved. Gives `undefined` where there is none. */
export function readTextFile(path: string, maxBytes: number = MAX_TEXT_BYTES): DecodedFile | undefined {
  const stats = statIfPresent(path);
  if (!stats?.isFile()) return undefined;
  if (stats.size > maxBytes) {
    throw new DiagnosticError({
      code: "file-too-large",
      message: `${path} is too large to read`,
      cause: `it holds ${stats.size} bytes, and the limit is ${maxBytes / MIB} MiB`,
      hint: "split it into smaller files",
    });
  }
  return decodeText(fs.readFileSync(path), path);
}

/** The first `atMost` bytes of a file, or all of a shorter one. */
export function readStart(path: string, atMost: number): Buffer {
  if (fs.statSync(path).size <= atMost) return fs.readFileSync(path);
  const descriptor = fs.openSync(path, "r");
  try {
    const bytes = Buffer.alloc(atMost);
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Reads a JSON file that pkg wrote as a cache: one that is missing or damaged is simply a miss. */
export function readCacheFile(path: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(path, "utf8"));
  } catch (error) {
    if (error instanceof SyntaxError || isMissing(error)) return undefined;
    throw error;
  }
}

export function statIfPresent(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

export function isFile(path: string): boolean {
  return statIfPresent(path)?.isFile() ?? false;
}

export function isDirectory(path: string): boolean {
  return statIfPresent(path)?.isDirectory() ?? false;
}
