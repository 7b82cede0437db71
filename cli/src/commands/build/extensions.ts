/** JavaScript's and TypeScript's. */
export const SCRIPT_EXTENSIONS: readonly string[] = [
  ".ts",
  ".tsx",
  ".mts",
  ".cts",
  ".js",
  ".jsx",
  ".mjs",
  ".cjs",
];

/**
 * Outside `src/`, files of these kinds count as a package's sources. The list is here so that a build with
 * nothing to do need not load the compiler; a file of any other kind counts once the compiler has read it.
 */
export const SOURCE_EXTENSIONS: readonly string[] = [
  ...SCRIPT_EXTENSIONS,
  ...[".cor", ".tya", ".cyr", ".cyrus", ".rim"],
];
