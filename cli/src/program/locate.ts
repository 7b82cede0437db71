import fs from "node:fs";
import path from "node:path";
import { type PackageScope, scopeOf } from "@pkg/compiler";
import { DiagnosticError, didYouMean, displayPath, quote } from "@pkg/diagnostics";
import { isDirectory, isFile } from "@pkg/files";
import { findWorkspace, type Workspace } from "@pkg/manifest";

export interface Located {
  /** The real path. */
  readonly file: string;
  readonly scope: PackageScope;
  /** Absent for a lone file. */
  readonly workspace: Workspace | undefined;
}

/** Finds the package that a source file belongs to. A lone file's is its folder, or the one above `src/`. */
export function locate(given: string, cwd: string): Located {
  if (!isFile(given)) throw missingFile(given, cwd);
  const file = fs.realpathSync.native(given);
  const folder = path.dirname(file);
  const workspace = findWorkspace(folder);
  if (workspace) return { file, workspace, scope: scopeOf(workspace, workspace.current) };
  const dir = path.basename(folder) === "src" ? path.dirname(folder) : folder;
  return { file, workspace, scope: { name: "main", dir, manifest: undefined, workspaceDir: dir } };
}

function missingFile(file: string, cwd: string): DiagnosticError {
  const folder = path.dirname(file);
  const siblings = isDirectory(folder) ? fs.readdirSync(folder) : [];
  const shown = quote(displayPath(file, cwd));
  return new DiagnosticError({
    code: "module-not-found",
    message: isDirectory(file) ? `${shown} is a folder, not a file` : `there is no file ${shown}`,
    hint: (isDirectory(file) ? undefined : didYouMean(path.basename(file), siblings)) ?? "name a source file",
  });
}
