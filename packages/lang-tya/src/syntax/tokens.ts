import type { Name } from "./ast.ts";

/** The source of `{…}` in a string, and where it starts in the file. */
export interface Hole {
  readonly source: string;
  readonly offset: number;
}

export type Token = Name &
  (
    | { readonly kind: "word" | "symbol" | "number" | "path" | "newline" | "indent" | "dedent" | "end" }
    /** Stands where the lexer has reported an error. */
    | { readonly kind: "invalid" }
    | { readonly kind: "string"; readonly parts: readonly (string | Hole)[] }
    | { readonly kind: "bytes"; readonly bytes: Uint8Array }
  );

/** Never a name. Other words, such as `match` and `static`, are keywords only where a statement has them. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `and await break class continue else elseif embed false for if import in interface module nil not of or return
  scope self Self spawn super true try while`.split(/\s+/),
);

export function describeToken(token: Token): string {
  switch (token.kind) {
    case "newline":
      return "the end of the line";
    case "indent":
      return "an indented line";
    case "dedent":
      return "the end of the block";
    case "end":
      return "the end of the text";
    case "string":
    case "bytes":
      return "a string";
    default:
      return `\`${token.text}\``;
  }
}
