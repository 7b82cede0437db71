import { DiagnosticError, renderDiagnostic } from "@pkg/diagnostics";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { readManifest } from "../src/index.ts";

export { sandbox };

export function manifestOf(files) {
  return readManifest(sandbox(files).dir);
}

/** As the command would print them, without the temporary folder's name. */
export function printed(diagnostics) {
  return diagnostics
    .map((diagnostic) => renderDiagnostic(diagnostic, { cwd: "/", colour: false }))
    .join("\n\n")
    .replace(/--> .*?project[/\\]/g, "--> ");
}

export function failureOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof DiagnosticError) return printed(error.diagnostics);
    throw error;
  }
  throw new Error("expected a DiagnosticError");
}

export function specsOf(manifest) {
  return Object.fromEntries(manifest.dependencies.map(({ kind, name, spec }) => [`${kind} ${name}`, spec]));
}
