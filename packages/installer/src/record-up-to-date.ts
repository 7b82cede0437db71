import { explainSystemError, readTextFile, writeFileAtomic } from "@pkg/files";
import { isInsideInstall, stampPath } from "./layout/places.ts";
import { readState } from "./layout/state.ts";
import { STAMP_VERSION, type Stamp, signatureOf, stampKey } from "./up-to-date.ts";

export interface InstallInput {
  /** A file or folder whose change, arrival or removal calls for another install. */
  readonly path: string;
  /** The text that the install worked from. */
  readonly text?: string | undefined;
}

export interface FinishedInstall {
  readonly root: string;
  /** Spells the options that shaped the install. */
  readonly key: string;
  /** The folder of every package of the workspace. */
  readonly packageDirs: readonly string[];
  readonly inputs: readonly InstallInput[];
}

/** Lets the next install stop at `findUpToDate`. Call it after a commit, with the project's lock held. */
export function recordUpToDate({ root, key, packageDirs, inputs }: FinishedInstall): void {
  const state = readState(root);
  if (!state?.watched || isInsideInstall(root)) return;
  const paths = new Set([...inputs.map((input) => input.path), ...state.watched]);
  const signatures = [...paths].map((file) => [file, signatureOf(file)] as const);
  // Compared after the signatures are taken, so that an edit at any moment is seen by one or the other.
  if (inputs.some(wasEdited)) return;
  const stamp: Stamp = {
    formatVersion: STAMP_VERSION,
    root,
    key: stampKey(key),
    packageDirs,
    inputs: signatures,
    packages: [...state.folders].map(([folder, { name }]) => `${folder}/node_modules/${name}`),
  };
  try {
    writeFileAtomic(stampPath(root), JSON.stringify(stamp));
  } catch (error) {
    // The install is done. With no room for the stamp, the next one only takes longer.
    if (!explainSystemError(error)) throw error;
  }
}

function wasEdited({ path, text }: InstallInput): boolean {
  return text !== undefined && readTextFile(path, Number.POSITIVE_INFINITY)?.text !== text;
}
