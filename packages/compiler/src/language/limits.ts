// Each language's page states these. They keep every pass, the printer and V8's own parser within the stack.

export const MAX_SOURCE_LENGTH = 16 * 1024 * 1024;

/** Brackets, blocks, types and patterns inside one another. */
export const MAX_NESTING = 100;

/** As nesting, but each link of a chain of operators or calls counts too. */
export const MAX_DEPTH = 400;

export const MAX_ARGUMENTS = 255;

/** Past this many, further errors in a file are mostly echoes of the first. */
export const MAX_ERRORS = 100;
