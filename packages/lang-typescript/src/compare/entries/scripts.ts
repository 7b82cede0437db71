import { textOf } from "../../interface/library.ts";
import { breakingIf, type Finding, finding, tooFewGiven } from "../findings.ts";
import { mapPair, type Pair } from "../pair.ts";
import type { Report } from "../report.ts";
import { type Arity, readScriptExports } from "./script-exports.ts";

/** Compares an entry that has no types, by what its text shows. */
export function compareScripts(entry: string, files: Pair<string>, report: Report): void {
  const [before, after] = mapPair(files, readScriptExports);
  for (const [name, arity] of before.names) {
    const place = { entry, name };
    const now = after.names.get(name);
    if (arity && now) report.note(place, compareArity(arity, now));
    if (after.names.has(name)) continue;
    if (after.complete) report.removed(place);
    else report.note(place, [finding("unjudged", "not found, but some exports are made as the code runs")]);
  }
  for (const name of after.names.keys()) {
    if (before.complete && !before.names.has(name)) report.added({ entry, name });
  }
  // A package may export hundreds of its files, most of them untouched.
  if (entry !== "." && textOf(files[0]) === textOf(files[1])) return;
  const text = "there are no types to compare, so only the names and arity that the code shows were compared";
  report.note({ entry }, [finding("unjudged", text)]);
}

function compareArity(before: Arity, after: Arity): Finding[] {
  if (after.least > before.least) {
    return [finding("breaking", tooFewGiven("argument", [before.least, after.least]))];
  }
  if (after.most !== before.most) {
    const fewer = after.most < before.most;
    return [breakingIf(fewer, `takes ${fewer ? "fewer" : "more"} arguments`)];
  }
  return after.least < before.least ? [finding("compatible", "needs fewer arguments")] : [];
}
