import { DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";
import { selectsName } from "@pkg/manifest";

/** `*` in the pattern matches any text. */
export function matches(pattern: string, name: string): boolean {
  return selectsName({ name: pattern, range: undefined }, name);
}

/** No patterns select everything. */
export function isSelected(patterns: readonly string[], name: string): boolean {
  return patterns.length === 0 || patterns.some((pattern) => matches(pattern, name));
}

export function refuseUnknown(patterns: readonly string[], names: readonly string[]): void {
  const unknown = patterns.find((pattern) => !names.some((name) => matches(pattern, name)));
  if (unknown === undefined) return;
  throw new DiagnosticError({
    code: "not-a-dependency",
    message: `nothing here depends on ${quote(unknown)}`,
    hint: didYouMean(unknown, names) ?? `run ${quote(`pkg add ${unknown}`)} to depend on it`,
  });
}
