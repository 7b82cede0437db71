import path from "node:path";
import { quote, type SourceFile } from "@pkg/diagnostics";
import { readTextFile } from "@pkg/files";
import { conflictSides, hasConflictMarkers } from "./conflicts.ts";
import { LOCKFILE_NAME, type Lockfile } from "./model.ts";
import { findDanglingPin, parseLockfile } from "./parse.ts";
import { Pins } from "./pins.ts";

export const MAX_LOCKFILE_BYTES = 64 * 1024 * 1024;

export type StoredLockfile =
  | { readonly state: "whole"; readonly source: SourceFile; readonly lockfile: Lockfile }
  /** A merge left it inconsistent, and only its pins can be trusted. */
  | {
      readonly state: "torn";
      readonly source: SourceFile;
      readonly pins: Pins;
      readonly cause: string;
      /** The side that was merged into. Its pins may lead nowhere. */
      readonly ours: Lockfile | undefined;
    };

export function interpretLockfile(source: SourceFile): StoredLockfile {
  if (hasConflictMarkers(source.text)) {
    const pins = new Pins();
    const sides = conflictSides(source).map(parseLockfile);
    for (const side of sides) pins.addLockfile(side);
    return { state: "torn", source, pins, cause: "it holds git's conflict markers", ours: sides[0] };
  }
  const lockfile = parseLockfile(source);
  const dangling = findDanglingPin(lockfile);
  if (dangling === undefined) return { state: "whole", source, lockfile };
  const cause = `it pins ${quote(dangling)}, but has no entry for it`;
  return { state: "torn", source, pins: new Pins().addLockfile(lockfile), cause, ours: lockfile };
}

export function loadLockfile(rootDir: string): StoredLockfile | undefined {
  const source = readTextFile(path.join(rootDir, LOCKFILE_NAME), MAX_LOCKFILE_BYTES);
  return source && interpretLockfile(source);
}

/** Gives `undefined` where there is none, or none that can be used before `pkg install` mends it. */
export function readLockfile(rootDir: string): Lockfile | undefined {
  const stored = loadLockfile(rootDir);
  return stored?.state === "whole" ? stored.lockfile : undefined;
}
