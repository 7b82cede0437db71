import type { Diagnostic, SourceFile } from "@pkg/diagnostics";
import { withoutStringsAndComments } from "../text.ts";

export const MAX_NESTING = 1000;

/** The parser is native code that recurses, so a stack overflow in it would end the process without a word. */
export function checkNesting(source: SourceFile): Diagnostic | undefined {
  // Brackets in strings are rarely unbalanced, so the slower count is needed only to confirm.
  if (tooDeepAt(source.text) === undefined) return undefined;
  const start = tooDeepAt(withoutStringsAndComments(source.text));
  if (start === undefined) return undefined;
  return {
    code: "typescript-too-deep",
    message: `brackets are nested more than ${MAX_NESTING} deep`,
    at: { source, start, end: start + 1 },
    hint: "move the inner parts into variables, or the data into a .json file",
  };
}

function tooDeepAt(text: string): number | undefined {
  let depth = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (character === "(" || character === "[" || character === "{") {
      if (++depth > MAX_NESTING) return offset;
    } else if (depth > 0 && (character === ")" || character === "]" || character === "}")) {
      depth--;
    }
  }
  return undefined;
}
