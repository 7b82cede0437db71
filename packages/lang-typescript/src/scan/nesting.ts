import type { Diagnostic, SourceFile } from "@pkg/diagnostics";
import { withoutStringsAndComments } from "../text.ts";

export const MAX_NESTING = 3000;

/** The parser is native code that recurses, so a stack overflow in it would end the process without a word. */
export function checkNesting(source: SourceFile): Diagnostic | undefined {
  // What is in strings rarely adds up, so the slower count is needed only to confirm.
  if (source.text.length <= MAX_NESTING || tooDeepAt(source.text) === undefined) return undefined;
  const start = tooDeepAt(withoutStringsAndComments(source.text));
  if (start === undefined) return undefined;
  return {
    code: "typescript-too-deep",
    message: `this is nested more than ${MAX_NESTING} deep`,
    at: { source, start, end: start + 1 },
    cause: "each open bracket is a level, and so is each operator of an unbroken chain",
    hint: "move parts of it into variables, or the data into a .json file",
  };
}

/** A line break ends a chain where a word meets a finished expression, as in code without semicolons. */
const TOKEN =
  /[()[\]{},;<>+*!?.~]|(?<=[\w)\]}"'`]\r?)\n\s{0,200}(?!else\b)(?=\w)|&&|\|\||=>|\belse\b|-(?!\w)/g;

/** An estimate of the tree's depth that needs no parser. */
function tooDeepAt(text: string): number | undefined {
  const outer: number[] = [];
  let floor = 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const first = token.charAt(0);
    if ("([{".includes(first)) {
      outer.push(floor, depth);
      floor = ++depth;
    } else if (")]}".includes(first)) {
      depth = outer.pop() ?? 0;
      floor = outer.pop() ?? 0;
    } else if (token === ">") {
      depth = Math.max(floor, depth - 1);
    } else if (",;\n".includes(first)) {
      depth = floor;
    } else {
      depth++;
    }
    if (depth > MAX_NESTING) return index;
  }
  return undefined;
}
