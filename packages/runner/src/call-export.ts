import { inspect } from "node:util";
import { DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";

/** `--entry NAME` for JavaScript and TypeScript: calls the export with the arguments, and prints its result. */
export async function callExport(
  exports: Readonly<Record<string, unknown>>,
  name: string,
  args: readonly string[],
): Promise<number> {
  if (!(name in exports)) {
    throw new DiagnosticError({
      code: "nothing-to-run",
      message: `the module does not export ${quote(name)}`,
      hint: didYouMean(name, Object.keys(exports)) ?? "give --entry the name of an export",
    });
  }
  const exported = exports[name];
  const result: unknown = await (typeof exported === "function" ? exported(...args) : exported);
  if (result !== undefined)
    console.log(typeof result === "string" ? result : inspect(result, { depth: null }));
  return 0;
}
