import fs from "node:fs";
import { makeParent } from "./atomic.ts";
import { copyFile } from "./files.ts";
import { attempt, codeOf, type Int, type IoError, Refusal, type Result } from "./result.ts";

export interface FileInfo {
  isFile: boolean;
  isDir: boolean;
  /** In bytes. */
  size: Int;
  /** In milliseconds since 1970. */
  modifiedMs: Int;
}

/**
 * Whether there is a file or a folder at the path.
 * @effects fs.read
 */
export function exists(path: string): boolean {
  return fs.existsSync(path);
}

/**
 * What is at the path, through any symbolic link.
 * @effects fs.read
 */
export function fileInfo(path: string): Result<FileInfo, IoError> {
  return attempt("look at", path, () => {
    const stats = fs.statSync(path);
    const modifiedMs = Math.floor(stats.mtimeMs);
    return { isFile: stats.isFile(), isDir: stats.isDirectory(), size: stats.size, modifiedMs };
  });
}

/**
 * The names in a folder, sorted.
 * @effects fs.read
 */
export function listDir(path: string): Result<string[], IoError> {
  return attempt("list", path, () => fs.readdirSync(path).sort());
}

/**
 * Makes a folder and any missing above it. One that exists is no error.
 * @effects fs.write
 */
export function makeDir(path: string): Result<void, IoError> {
  return attempt("make the folder", path, () => void fs.mkdirSync(path, { recursive: true }));
}

/**
 * Removes a file or a symbolic link.
 * @effects fs.write
 */
export function removeFile(path: string): Result<void, IoError> {
  return attempt("remove", path, () => fs.unlinkSync(path));
}

/**
 * Removes an empty folder, or with `recursive` a folder and all that it holds.
 * @effects fs.write
 */
export function removeDir(path: string, recursive?: boolean): Result<void, IoError> {
  return attempt("remove", path, () => {
    if (!fs.lstatSync(path).isDirectory()) throw new Refusal("not-directory", "it is not a folder");
    if (recursive) fs.rmSync(path, { recursive: true });
    else fs.rmdirSync(path);
  });
}

/**
 * Moves a file or a folder, replacing any file at `to` and making any missing folders.
 * @effects fs.write
 */
export function rename(from: string, to: string): Result<void, IoError> {
  const source = attempt("move", from, () => fs.lstatSync(from));
  if (!source.ok) return source;
  let isOtherDisk = false;
  const moved = attempt(`move ${from} to`, to, () => {
    try {
      makeParent(to);
      fs.renameSync(from, to);
    } catch (error) {
      isOtherDisk = codeOf(error) === "EXDEV";
      throw error;
    }
  });
  if (!isOtherDisk || !source.value.isFile()) return moved;
  const copied = copyFile(from, to);
  return copied.ok ? removeFile(from) : copied;
}
