import { type Diagnostic, DiagnosticError, quote } from "@pkg/diagnostics";
import { labelOf } from "../sources/keys.ts";
import type { Folder, Layout } from "./plan.ts";

/** Signs of tampering and faults in a patch, which stop an install even where the package is optional. */
const NEVER_SKIPPED = new Set(["integrity-mismatch", "tarball-unsafe", "patch-invalid", "patch-failed"]);

/** Drops an optional package that failed, and gives the warning. Any other failure is thrown on. */
export function skipOptional(layout: Layout, folder: Folder, error: unknown): Diagnostic {
  const reason = error instanceof DiagnosticError ? error.diagnostics[0] : undefined;
  if (!reason || NEVER_SKIPPED.has(reason.code) || !layout.plan.optional.has(folder.instance.id)) throw error;
  layout.drop(folder);
  return {
    code: "optional-skipped",
    severity: "warning",
    message: `the optional package ${quote(labelOf(folder.instance.package))} was left out`,
    cause: reason.cause === undefined ? reason.message : `${reason.message}: ${reason.cause}`,
    hint: reason.hint,
  };
}
