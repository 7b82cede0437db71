// docs/limits.md states these, beside the limits that all languages share.

/** In one function, or at the top of one module: each is a variable in one JavaScript stack frame. */
export const MAX_BINDINGS = 50_000;

/** A file is read anew wherever it is named, and an alias shows a module again, so both can multiply. */
export const MAX_ITEMS = 500_000;
export const MAX_EXPORTS = 50_000;
