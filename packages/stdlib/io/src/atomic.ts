import fs from "node:fs";
import path from "node:path";

export function makeParent(file: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
}

/** Has `fill` write a file beside the target, then moves that over the target in one step. */
export function replaceFile(file: string, fill: (temporary: string) => void): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  // A device or a pipe must stay what it is, and a folder gives the right error this way.
  if (existing && !existing.isFile()) {
    fill(file);
    return;
  }
  // A rename would get past the file's own protection.
  if (existing) fs.accessSync(file, fs.constants.W_OK);
  const target = existing ? fs.realpathSync.native(file) : followDanglingLinks(file);
  if (!existing) makeParent(target);
  const temporary = path.join(path.dirname(target), `.${Math.random().toString(36).slice(2)}.tmp`);
  // Made with the old file's mode, so that a secret is never readable in between.
  const descriptor = fs.openSync(temporary, "wx", existing?.mode);
  try {
    try {
      fill(temporary);
      if (existing) keepAttributes(descriptor, existing);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function followDanglingLinks(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const folder = fs.realpathSync.native(path.dirname(file));
  return followDanglingLinks(path.resolve(folder, fs.readlinkSync(file)));
}

function keepAttributes(descriptor: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchmodSync(descriptor, mode);
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away, and some file systems have no modes.
  }
}
