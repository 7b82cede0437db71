// docs/limits.md states these, beside the limits that all languages share.

/** Of a type's name with its aliases written out. It also ends a generic that grows with each call. */
export const MAX_TYPE_LENGTH = 2000;

/** The functions, and the types, that one module needs, counting each version of a generic. */
export const MAX_INSTANCES = 20_000;

/** The numbers and other single values in one array or struct. */
export const MAX_VALUE_SIZE = 2 ** 24;

/** An expression or a type together with the constants, aliases and structs that it leads to. */
export const MAX_RESOLUTION_DEPTH = 520;

/** The expressions and types that are checked for one module, counting each use of a generic or an alias. */
export const MAX_STEPS = 2_000_000;

/** In one function. Each is written out at every exit that follows it. */
export const MAX_DEFERS = 100;

/** The characters of all those copies, in one module. */
export const MAX_DEFERRED_COPIES = 2_000_000;
