import path from "node:path";
import { isFile, readCacheFile } from "@pkg/files";
import { type Inputs, inputsUnchanged } from "./inputs.ts";

export const PROGRAM_FILE = ".program.json";

/** All that a command line says about which program it wants. */
export interface ProgramKey {
  /** The absolute path of the file, or of the working folder where the manifest is to name it. */
  readonly target: string;
  readonly entry: string | undefined;
  readonly searchDirs: readonly string[];
  /** Identifies the build of pkg and where it is installed, which stands for this format's version too. */
  readonly toolchain: string;
}

export interface SavedProgram {
  readonly key: ProgramKey;
  /** Absolute paths: the file that the user wrote, the one that Node loads, and a script that starts it. */
  readonly source: string;
  readonly module: string;
  readonly launcher: string;
  readonly isScript: boolean;
  /** It imports other members of a workspace, which have to be built before it can be judged current. */
  readonly needsMembers: boolean;
  readonly inputs: Inputs;
}

/** FNV-1a, since loading node:crypto would slow a cached run. The saved key settles any collision. */
export function folderName(key: ProgramKey): string {
  let hash = 0x811c9dc5;
  for (const character of JSON.stringify([key.target, key.entry, key.searchDirs])) {
    hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  }
  return `${path.basename(key.target).slice(0, 40)}-${(hash >>> 0).toString(36)}`;
}

/** Looks in the state folder of each package that could hold the target, and then or only `elsewhere`. */
export function findProgram(
  key: ProgramKey,
  elsewhere: { readonly dir: string; readonly only: boolean },
): SavedProgram | undefined {
  const name = folderName(key);
  const parents: string[] = [];
  for (let dir = key.target; !elsewhere.only && dir !== path.dirname(dir); dir = path.dirname(dir)) {
    parents.push(path.join(dir, ".pkg", "run"));
  }
  for (const parent of [...parents, elsewhere.dir]) {
    const file = path.join(parent, name, PROGRAM_FILE);
    const saved = (isFile(file) ? readCacheFile(file) : undefined) as SavedProgram | undefined;
    if (saved && JSON.stringify(saved.key) === JSON.stringify(key)) return saved;
  }
  return undefined;
}

export function isCurrent(program: SavedProgram): boolean {
  return inputsUnchanged(program.inputs);
}
