import { type Entry, start } from "../corvid/start.ts";

/** For `--entry`, which reads arguments and prints a result as it does in Corvid. */
export function entryStarter(entry: Entry): (words: readonly string[]) => Promise<number> {
  return (words) => start(entry, words);
}
