// docs/limits.md states these. They keep every pass, the printer and V8's own parser within the stack.

export const MAX_SOURCE_LENGTH = 16 * 1024 * 1024;

/** In one file. A token costs up to a kilobyte on its way to JavaScript, so length alone would not bound the memory. */
export const MAX_TOKENS = 2_000_000;

export const TOO_MANY_TOKENS = {
  message: `this file has more than ${MAX_TOKENS} tokens`,
  hint: "split it into modules, or keep its data in a file that the program reads",
} as const;

/** Brackets, blocks, types and patterns inside one another. */
export const MAX_NESTING = 100;

/** As nesting, but each link of a chain of operators or calls counts too. */
export const MAX_DEPTH = 400;

export const MAX_ARGUMENTS = 255;

/** Past this many, further errors in a file are mostly echoes of the first. */
export const MAX_ERRORS = 100;
