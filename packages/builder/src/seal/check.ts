// A seal is the stamps of every file and folder that a successful build depended on. While they all
// hold, the same build has nothing to do, and not even the manifests need to be read.
// This is the whole of that path, so it loads nothing but what Node has loaded already.
import fs from "node:fs";
import path from "node:path";

/** Size, time of the last write, time of the last change, and inode. */
export type FileStamp = readonly [size: number, modified: number, changed: number, inode: number];

export interface Seal {
  readonly key: string;
  readonly packages: readonly string[];
  /** By folder, then by path within it. `null` where there is nothing. */
  readonly stamps: readonly (readonly [
    dir: string,
    files: readonly (readonly [string, FileStamp | null])[],
  ])[];
}

/** The format's version is in the folder's name, so that no release reads or harms another's state. */
export function buildDir(rootDir: string): string {
  return path.join(rootDir, ".pkg", "build", "v1");
}

export function sealFile(rootDir: string): string {
  return path.join(buildDir(rootDir), "seal.json");
}

export function stampOf(stats: fs.Stats): FileStamp {
  return [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino];
}

export function hasStamp(stats: fs.Stats, stamp: FileStamp): boolean {
  return (
    stamp[0] === stats.size &&
    stamp[1] === stats.mtimeMs &&
    stamp[2] === stats.ctimeMs &&
    stamp[3] === stats.ino
  );
}

const MAY_BE_ABSENT = { throwIfNoEntry: false } as const;

/** The names of the packages, if the last build with this key still stands. */
export function checkSeal(rootDir: string, key: string): readonly string[] | undefined {
  try {
    const seal: Seal = JSON.parse(fs.readFileSync(sealFile(rootDir), "utf8"));
    if (seal.key !== key) return undefined;
    for (const [dir, files] of seal.stamps) {
      for (const file of files) {
        const stats = fs.statSync(`${dir}/${file[0]}`, MAY_BE_ABSENT);
        const stamp = file[1];
        if (stats && stamp ? !hasStamp(stats, stamp) : stats || stamp) return undefined;
      }
    }
    return seal.packages;
  } catch {
    // The full build will meet the same trouble, and can explain it.
    return undefined;
  }
}
