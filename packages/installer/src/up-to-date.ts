// The whole of an install that has nothing to do. It must load nothing but what Node has loaded already.
import fs from "node:fs";
import path from "node:path";
import { isInsideInstall, packagesDir, stampPath } from "./layout/places.ts";

export const STAMP_VERSION = 1;
const MANIFEST_NAMES = ["pkg.toml", "corvid.toml", "package.json"];

/** Proof that an install finished, good for as long as nothing that it depended on has changed. */
export interface Stamp {
  readonly formatVersion: number;
  readonly root: string;
  readonly key: string;
  readonly packageDirs: readonly string[];
  readonly inputs: readonly (readonly [path: string, signature: string])[];
  /** Each installed package's own folder, from `node_modules/.pkg`. */
  readonly packages: readonly string[];
}

export interface UpToDate {
  readonly root: string;
  readonly packages: number;
}

/** Changes with any write to a file, and with any name added to a folder or taken from it. */
export function signatureOf(file: string): string {
  if (!fs.existsSync(file)) return "";
  const stats = fs.statSync(file);
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** Another platform needs other optional packages, and another Node needs its addons built again. */
export function stampKey(key: string): string {
  return `${key} ${process.platform} ${process.arch} ${process.versions.modules}`;
}

/** The project around `cwd`, if it was installed with the options that `key` spells and is still as it was left. */
export function findUpToDate(cwd: string, key: string): UpToDate | undefined {
  let packageDir: string | undefined;
  for (let dir = cwd; ; dir = path.dirname(dir)) {
    if (isInsideInstall(dir)) return { root: dir, packages: 0 };
    if (!packageDir && MANIFEST_NAMES.some((name) => fs.existsSync(path.join(dir, name)))) packageDir = dir;
    if (packageDir && fs.existsSync(stampPath(dir))) return checkStamp(dir, packageDir, key);
    if (dir === path.dirname(dir)) return undefined;
  }
}

function checkStamp(root: string, packageDir: string, key: string): UpToDate | undefined {
  try {
    const stamp: Stamp = JSON.parse(fs.readFileSync(stampPath(root), "utf8"));
    const dir = packagesDir(root);
    const holds =
      stamp.formatVersion === STAMP_VERSION &&
      stamp.root === root &&
      stamp.key === stampKey(key) &&
      stamp.packageDirs.includes(packageDir) &&
      stamp.inputs.every(([file, signature]) => signatureOf(file) === signature) &&
      stamp.packages.every((folder) => fs.existsSync(`${dir}/${folder}/package.json`));
    return holds ? { root, packages: stamp.packages.length } : undefined;
  } catch {
    // A full install will meet the same trouble, and can explain it.
    return undefined;
  }
}
