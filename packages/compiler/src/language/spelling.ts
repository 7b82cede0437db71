import { quote } from "@pkg/diagnostics";
import type { Reporter } from "./reporter.ts";

interface Name {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** `parse_url` for `parseURL`. The name of a type or a constant stays. */
export function snakeCase(name: string): string {
  if (!/^[a-z]/.test(name)) return name;
  return name
    .replace(/([A-Z]+)([A-Z][a-z])/g, "$1_$2")
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replaceAll("-", "_")
    .toLowerCase();
}

/** The foreign name that a name in the importer's own case stands for. It is an error if there are several. */
export function foreignSpelling(
  name: Name,
  candidates: Iterable<string>,
  reporter: Pick<Reporter, "error">,
  spell: (foreign: string) => string = snakeCase,
): string | undefined {
  const matches = [...candidates].filter((candidate) => spell(candidate) === name.text);
  if (matches.length > 1) {
    reporter.error("ambiguous-name", name, {
      message: `${quote(name.text)} could mean ${matches.map(quote).join(" or ")}`,
      hint: "write the name as its own language spells it",
    });
  }
  return matches[0];
}
