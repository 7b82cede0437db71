import { CORVID } from "./corvid.ts";
import { CYRUS } from "./cyrus.ts";
import { RIM } from "./rim.ts";
import { TYA } from "./tya.ts";

/** For each language, every construct that repeats or nests, as a template for `expand`. */
export const SHAPES = { ".cor": CORVID, ".tya": TYA, ".cyr": CYRUS, ".rim": RIM };

/** Deep indentation makes a text grow with the square of its lines, and this is well past every limit. */
const MOST_INDENTED = 500;

/**
 * Writes each «part» `count` times. In a part, `$i` is the number of the copy and `$j` that of the next.
 * Outside, `$n` is the count. `$_` is two spaces for each copy so far.
 */
export function expand(template, count) {
  const copies = template.includes("$_") ? Math.min(count, MOST_INDENTED) : count;
  const fill = (text, i) =>
    text.replace(/\$[ijn_]/g, (mark) =>
      mark === "$_" ? "  ".repeat(i) : { $i: i, $j: i + 1, $n: copies }[mark],
    );
  const repeat = (_, part) => Array.from({ length: copies }, (_, i) => fill(part, i)).join("");
  return fill(template.replace(/«([^»]*)»/g, repeat), copies);
}
