import { breakingIf, finding } from "../findings.ts";
import { MAX_ENTRIES } from "../limits.ts";
import { isComplete, mapPair, type Pair } from "../pair.ts";
import type { Report } from "../report.ts";
import { type EntryFiles, LOADERS, type Loader, type Release } from "./release.ts";
import { compareScripts } from "./scripts.ts";

/** An entry that has declarations in both versions. */
export interface TypedEntry {
  readonly entry: string;
  readonly files: Pair<string>;
  /** The ways of loading it that lead to these files. */
  readonly loaders: Loader[];
}

/** Reports all that needs no checker, and gives the entries that do. */
export function compareEntries(
  releases: Pair<Release>,
  wanted: readonly string[] | undefined,
  report: Report,
): TypedEntry[] {
  const subpaths = [...new Set(wanted ?? releases.flatMap((release) => release.subpaths()))].sort();
  if (subpaths.length > MAX_ENTRIES) {
    const text = `only the first ${MAX_ENTRIES} of ${subpaths.length} entries were compared`;
    report.note({ entry: "." }, [finding("unjudged", text)]);
  }
  if (!wanted && !releases[0].json.exports && releases[1].json.exports) {
    const text = "it gains an `exports` map, so files that the map leaves out can no longer be imported";
    report.note({ entry: "." }, [finding("unjudged", text)]);
  }
  return subpaths.slice(0, MAX_ENTRIES).flatMap((entry) => compareEntry(releases, entry, report));
}

function compareEntry(releases: Pair<Release>, entry: string, report: Report): TypedEntry[] {
  const ways = LOADERS.map((loader) => ({
    loader,
    files: mapPair(releases, (release) => release.resolve(entry, loader)),
  }));
  const existed = ways.some(({ files }) => files[0]);
  const exists = ways.some(({ files }) => files[1]);
  if (existed && !exists) report.removed({ entry });
  if (exists && !existed) report.added({ entry });
  if (!existed || !exists) return [];

  const typed: TypedEntry[] = [];
  for (const { loader, files } of ways) {
    if (!isComplete(files)) {
      const text = `can ${files[0] ? "no longer" : "now"} be loaded with \`${loader}\``;
      if (files[0] || files[1]) report.note({ entry }, [breakingIf(files[0] !== undefined, text)]);
      continue;
    }
    const types = mapPair(files, (each) => each.types);
    if (!isComplete(types)) {
      compareUntyped(entry, files, report);
      continue;
    }
    const same = typed.find((other) => other.files[0] === types[0] && other.files[1] === types[1]);
    if (same) same.loaders.push(loader);
    else typed.push({ entry, files: types, loaders: [loader] });
  }
  return typed;
}

function compareUntyped(entry: string, files: Pair<EntryFiles>, report: Report): void {
  const [before, after] = files;
  if (before.types) report.note({ entry }, [finding("breaking", "it no longer has types")]);
  if (after.types) report.note({ entry }, [finding("compatible", "it now has types")]);
  const scripts = mapPair(files, ({ script }) => script);
  if (isComplete(scripts)) compareScripts(entry, scripts, report);
  else if (before.script) report.note({ entry }, [finding("breaking", "it is no longer JavaScript")]);
}
