import { quote } from "@pkg/diagnostics";
import type { Reporter } from "../reporter.ts";
import type { Name } from "../syntax/ast.ts";
import { snakeCase } from "../types/names.ts";

/** The foreign name that a name in snake_case stands for. It is an error if there are several. */
export function foreignSpelling(
  name: Name,
  candidates: Iterable<string>,
  reporter: Reporter,
): string | undefined {
  const matches = [...candidates].filter((candidate) => snakeCase(candidate) === name.text);
  if (matches.length > 1) {
    reporter.error("ambiguous-name", name, {
      message: `${quote(name.text)} could mean ${matches.map(quote).join(" or ")}`,
      hint: "write the name as its own language spells it",
    });
  }
  return matches[0];
}
