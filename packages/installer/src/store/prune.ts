import fs from "node:fs";
import path from "node:path";
import type { WaitOptions } from "@pkg/files/tickets";
import { metadataCacheDir } from "@pkg/registry-client";
import { listFolder, remove } from "../folders.ts";
import { readState } from "../layout/state.ts";
import { withStoreLock } from "../lock.ts";
import { damageDir } from "./damage.ts";
import { readEntry } from "./entry.ts";
import { isTemporary, listEntries, listObjects } from "./objects.ts";
import { scratchDir, storeDir } from "./paths.ts";
import { knownProjects } from "./projects.ts";

const METADATA_KEPT_MS = 30 * 24 * 60 * 60 * 1000;

export interface PruneReport {
  readonly store: string;
  /** Those that still have a node_modules from this store. */
  readonly projects: number;
  readonly keptPackages: number;
  readonly removedPackages: number;
  readonly removedFiles: number;
  readonly removedBytes: number;
}

/** Removes every package that no project's node_modules holds, and what interrupted installs left. */
export function pruneStore(home: string, options?: WaitOptions): Promise<PruneReport> {
  const store = storeDir(home);
  const work = (): PruneReport => {
    pruneMetadata(home);
    return prune(store);
  };
  return withStoreLock(store, work, options);
}

function prune(store: string): PruneReport {
  const { projects, keys } = keysInUse(store);
  const usedObjects = new Set<string>();
  const counts = { keptPackages: 0, removedPackages: 0, removedFiles: 0, removedBytes: 0 };

  remove(scratchDir(store));
  // Entries go before their files, so that a kill leaves no entry that lacks them.
  for (const listed of listEntries(store)) {
    const entry = keys.has(listed.id) ? readEntry(store, listed.id) : undefined;
    for (const [, id] of entry?.files ?? []) usedObjects.add(id);
    if (!entry) remove(listed.file);
    if (!isTemporary(listed)) counts[entry ? "keptPackages" : "removedPackages"]++;
  }
  for (const { id, file } of listObjects(store)) {
    if (usedObjects.has(id)) continue;
    counts.removedFiles++;
    counts.removedBytes += fs.lstatSync(file).size;
    remove(file);
  }
  for (const key of listFolder(damageDir(store))) {
    if (!keys.has(key)) remove(path.join(damageDir(store), key));
  }
  return { store, projects, ...counts };
}

function keysInUse(store: string): { projects: number; keys: Set<string> } {
  const keys = new Set<string>();
  let projects = 0;
  for (const { root, record } of knownProjects(store)) {
    const state = readState(root);
    if (state) projects++;
    else remove(record);
    for (const { key, source = key } of state?.folders.values() ?? []) keys.add(key).add(source);
  }
  return { projects, keys };
}

function pruneMetadata(home: string): void {
  const dir = metadataCacheDir(home);
  for (const file of listFolder(dir).map((name) => path.join(dir, name))) {
    const modified = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - modified > METADATA_KEPT_MS) remove(file);
  }
}
