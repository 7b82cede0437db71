import fs from "node:fs";
import path from "node:path";
import { statIfPresent } from "./read.ts";
import { errorCode, failureToWrite, isMissing, isReadOnly } from "./system-errors.ts";

const STATE_DIR = ".pkg";
const RENAME_PAUSES_MS = [10, 30, 100, 300, 600];

export interface WriteOptions {
  /** For a new file; one that exists keeps its own. */
  readonly mode?: number;
  /** Flush to the disk before the rename. For what cannot be made again, such as a manifest. */
  readonly durable?: boolean;
}

/** A name beside `target` that no other process picks. Not the process id: containers share those. */
export function temporaryName(target: string): string {
  const random = Math.random().toString(36).slice(2);
  return path.join(path.dirname(target), `.${path.basename(target).slice(0, 64)}.${random}.tmp`);
}

/** After a crash at any point, the file holds its old content or its new content, whole. */
export function writeFileAtomic(file: string, data: string | Uint8Array, options: WriteOptions = {}): void {
  const existing = statIfPresent(file);
  // Through a symbolic link, not over it.
  const target = existing ? fs.realpathSync.native(file) : file;
  if (!existing) fs.mkdirSync(path.dirname(target), { recursive: true });
  const temporary = temporaryName(target);
  try {
    fs.writeFileSync(temporary, data, { mode: existing?.mode ?? options.mode, flush: options.durable });
    renameWhenFree(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw failureToWrite(file, error);
  }
}

/** Windows refuses to replace a file that is open, as a virus scanner or another pkg has it for a moment. */
function renameWhenFree(from: string, to: string): void {
  for (const pause of process.platform === "win32" ? RENAME_PAUSES_MS : []) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      if (!["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  fs.renameSync(from, to);
}

/** For a file that nothing reads until its writer is done. */
export function writeFile(file: string, data: string | Uint8Array, options?: fs.WriteFileOptions): void {
  try {
    fs.writeFileSync(file, data, options);
  } catch (error) {
    throw failureToWrite(file, error);
  }
}

/** Leaves an unchanged file alone, so that watchers and editors see nothing. Says whether it wrote. */
export function writeFileIfChanged(file: string, data: string | Uint8Array, options?: WriteOptions): boolean {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  if (statIfPresent(file)?.size === bytes.length && fs.readFileSync(file).equals(bytes)) return false;
  writeFileAtomic(file, bytes, options);
  return true;
}

/** Whether this user may write in a folder, or else create it. */
export function isWritable(dir: string): boolean {
  try {
    fs.accessSync(dir, fs.constants.W_OK);
    return true;
  } catch (error) {
    if (isMissing(error) && dir !== path.dirname(dir)) return isWritable(path.dirname(dir));
    return !isReadOnly(error);
  }
}

/** As `ensureStateDir`, for a caller that can do without it in a read-only project. */
export function writableStateDir(projectDir: string): string | undefined {
  return isWritable(path.join(projectDir, STATE_DIR)) ? ensureStateDir(projectDir) : undefined;
}

/** The folder for pkg's own files in a project. It ignores itself, so that git never sees it. */
export function ensureStateDir(projectDir: string): string {
  const dir = path.join(projectDir, STATE_DIR);
  writeFileIfChanged(path.join(dir, ".gitignore"), "*\n");
  return dir;
}
