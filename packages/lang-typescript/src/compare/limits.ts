/** For a whole comparison. The others are counts, so that a verdict does not depend on the machine. */
export const MAX_SECONDS = 60;
/** After that, how long the checker has to finish its last answer. */
export const SECONDS_TO_STOP = 5;
export const MAX_ENTRIES = 2000;
/** Pairs of types looked at for one declaration. */
export const MAX_STEPS = 20_000;
/** Types within types, in one declaration. */
export const MAX_DEPTH = 24;
export const MAX_NAMESPACE_DEPTH = 8;
/** Files followed through the re-exports of one entry that has no types. */
export const MAX_SCRIPT_FILES = 2000;
