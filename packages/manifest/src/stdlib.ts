/** Matched by exact name: the public registry has an unrelated `@stdlib` scope that projects depend on. */
export const STDLIB_NAMES: ReadonlySet<string> = new Set([
  "@stdlib/db",
  "@stdlib/http",
  "@stdlib/io",
  "@stdlib/json",
  "@stdlib/python",
]);

export function isStdlibName(name: string): boolean {
  return STDLIB_NAMES.has(name);
}
