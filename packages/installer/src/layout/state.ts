import { refuseNewerFormat } from "@pkg/diagnostics";
import { readCacheFile, writeFileIfChanged } from "@pkg/files";
import type { PackageFacts } from "../archive/facts.ts";
import { statePath } from "./places.ts";

const STATE_VERSION = 1;

export interface PlacedFolder {
  readonly name: string;
  /** Its content in the store. */
  readonly key: string;
  /** What that was compiled from, for a package that was. */
  readonly source?: string | undefined;
  /** How it was made. A folder that should now be made another way is made again. */
  readonly recipe: string;
  /** The store's damage mark for the key when the folder was made. */
  readonly damage?: string | undefined;
  readonly facts: PackageFacts;
}

/**
 * What node_modules holds. A folder is listed only once it is whole and its scripts have run, and is
 * taken off the list before it is touched. So after a kill, whatever is not listed is made again.
 */
export interface LayoutState {
  readonly folders: ReadonlyMap<string, PlacedFolder>;
  /** Set by a finished install that left nothing to try again: paths whose change calls for another. */
  readonly watched?: readonly string[] | undefined;
}

interface StoredState {
  readonly formatVersion?: number;
  readonly folders?: Readonly<Record<string, Partial<PlacedFolder> | null>>;
  readonly watched?: readonly string[];
}

/** Gives `undefined` where there is no record, or a damaged one. */
export function readState(root: string): LayoutState | undefined {
  const stored = readCacheFile(statePath(root)) as StoredState | null | undefined;
  refuseNewerFormat({
    subject: `the node_modules in ${root}`,
    found: stored?.formatVersion,
    known: STATE_VERSION,
    otherwise: "delete that node_modules and install again",
  });
  if (stored?.formatVersion !== STATE_VERSION) return undefined;
  const folders = new Map<string, PlacedFolder>();
  for (const [folder, placed] of Object.entries(stored.folders ?? {})) {
    if (Array.isArray(placed?.facts?.bins)) folders.set(folder, placed as PlacedFolder);
  }
  return { folders, watched: stored.watched };
}

export function writeState(root: string, { folders, watched }: LayoutState): void {
  const stored: StoredState = { formatVersion: STATE_VERSION, folders: Object.fromEntries(folders), watched };
  writeFileIfChanged(statePath(root), JSON.stringify(stored));
}
