import { byText } from "@pkg/data";
import { statIfPresent } from "@pkg/files";
import type { WaitOptions } from "@pkg/files/tickets";
import { remove } from "../folders.ts";
import { withStoreLock } from "../lock.ts";
import { hasRightContent, hasRightMode } from "./check.ts";
import { markDamaged } from "./damage.ts";
import { readEntry } from "./entry.ts";
import { isTemporary, listEntries } from "./objects.ts";
import { objectPath, storeDir } from "./paths.ts";

export interface DamagedPackage {
  readonly package: string;
  /** None where the package's list of files is itself unreadable. */
  readonly files: readonly string[];
}

export interface VerifyReport {
  readonly store: string;
  readonly packages: number;
  readonly files: number;
  readonly damaged: readonly DamagedPackage[];
}

/** Hashes every stored file. What is damaged is dropped, so that the next install fetches it again. */
export function verifyStore(home: string, options?: WaitOptions): Promise<VerifyReport> {
  const store = storeDir(home);
  return withStoreLock(store, () => verify(store), options);
}

function verify(store: string): VerifyReport {
  const verdicts = new Map<string, boolean>();
  const isSound = (id: string): boolean => {
    const verdict = verdicts.get(id) ?? checkObject(store, id);
    verdicts.set(id, verdict);
    return verdict;
  };
  const entries = listEntries(store).filter((listed) => !isTemporary(listed));
  const damaged: DamagedPackage[] = [];
  for (const { id: key, file } of entries) {
    const entry = readEntry(store, key);
    const files = (entry?.files ?? []).filter(([, id]) => !isSound(id)).map(([name]) => name);
    if (entry && files.length === 0) continue;
    markDamaged(store, key);
    remove(file);
    damaged.push({ package: entry?.label ?? key, files });
  }
  for (const [id, sound] of verdicts) if (!sound) remove(objectPath(store, id));
  damaged.sort(byText((each) => each.package));
  return { store, packages: entries.length, files: verdicts.size, damaged };
}

function checkObject(store: string, id: string): boolean {
  const stats = statIfPresent(objectPath(store, id));
  return stats?.isFile() === true && hasRightMode(id, stats) && hasRightContent(store, id);
}
