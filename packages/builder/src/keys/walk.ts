import fs from "node:fs";
import path from "node:path";
import { errorCode, isInside, isMissing } from "@pkg/files";

/** Never anyone's input, at any depth. */
const TOOL_FOLDERS = new Set(["node_modules", ".git", ".hg", ".jj", ".pkg", ".turbo"]);

export interface WalkOptions {
  /** A folder to list in place of the whole of `dir`, relative to it. */
  readonly from?: string;
  /** Whether to list a folder, given its relative path and its name. */
  readonly enter?: (relative: string, name: string) => boolean;
  /** Called before each folder is listed. */
  readonly onFolder?: ((relative: string) => void) | undefined;
  /** List a symbolic link as a file, rather than what it leads to. */
  readonly keepLinks?: boolean;
}

export function isToolFolder(name: string): boolean {
  return TOOL_FOLDERS.has(name);
}

/** The files under a folder, as paths from `dir` with forward slashes, in no fixed order. */
export function walkFiles(dir: string, options: WalkOptions = {}): string[] {
  const { from = "", enter, keepLinks } = options;
  const files: string[] = [];
  const followed = new Set<string>();
  const pending = [from];
  for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
    const absolute = folder === "" ? dir : `${dir}/${folder}`;
    options.onFolder?.(folder);
    for (const entry of entriesOf(absolute)) {
      const relative = folder === "" ? entry.name : `${folder}/${entry.name}`;
      const isLink = entry.isSymbolicLink();
      const kind = isLink && !keepLinks ? follow(absolute, entry.name, followed) : entry;
      if (kind?.isDirectory()) {
        if (enter?.(relative, entry.name) ?? true) pending.push(relative);
      } else if (kind?.isFile() || (isLink && keepLinks)) {
        files.push(relative);
      }
    }
  }
  return files;
}

function entriesOf(dir: string): fs.Dirent[] {
  try {
    return fs.readdirSync(dir, { withFileTypes: true });
  } catch (error) {
    // A folder that this user cannot read, such as a database's, cannot be read by a task either.
    if (isMissing(error) || errorCode(error) === "EACCES") return [];
    throw error;
  }
}

/** Gives nothing for a link that is broken, or that would lead the walk in a circle. */
function follow(dir: string, name: string, followed: Set<string>): fs.Stats | undefined {
  try {
    const target = fs.realpathSync.native(path.join(dir, name));
    const stats = fs.statSync(target);
    if (!stats.isDirectory()) return stats;
    const here = fs.realpathSync.native(dir);
    const link = path.join(here, name);
    if (followed.has(link) || isInside(target, here)) return undefined;
    followed.add(link);
    return stats;
  } catch (error) {
    if (isMissing(error) || errorCode(error) === "ELOOP") return undefined;
    throw error;
  }
}
