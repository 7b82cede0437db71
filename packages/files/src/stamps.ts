import type fs from "node:fs";

/** A file changed again within one tick of the file system's clock would keep its stamp. */
const FINE_TICK_MS = 25;
/** Some file systems count time in whole seconds, and FAT in twos. */
const COARSE_TICK_MS = 2000;

/** Any write changes this, as does a new name in a folder: the change time cannot be set, as the modification time can. */
export function stampText(stats: fs.Stats): string {
  return `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}`;
}

export function hasCoarseClock(stats: fs.Stats): boolean {
  return stats.ctimeMs % 1000 === 0;
}

/** Whether any change to a file after `moment` is sure to give it another stamp. */
export function isSettled(stats: fs.Stats, moment: number): boolean {
  return moment - stats.ctimeMs > (hasCoarseClock(stats) ? COARSE_TICK_MS : FINE_TICK_MS);
}
