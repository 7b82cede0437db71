// What the project around a folder calls things, for completions and suggestions.
import fs from "node:fs";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { isDirectory } from "@pkg/files";
import { findWorkspace, type Workspace } from "@pkg/manifest";

export type NameKind = "script" | "dependency" | "member" | "command";

/** A project that cannot be read has no names: the command that is then run says why. */
export function projectNames(kind: NameKind, cwd: string): string[] {
  try {
    const workspace = findWorkspace(cwd);
    return workspace ? [...new Set(namesIn(workspace, kind))].sort() : [];
  } catch (error) {
    if (error instanceof DiagnosticError) return [];
    throw error;
  }
}

function namesIn({ root, current, packages }: Workspace, kind: NameKind): string[] {
  const inScope = current === root ? packages : [current];
  switch (kind) {
    case "script":
      return inScope.flatMap(({ scripts, tasks }) => [...scripts.keys(), ...tasks.keys()]);
    case "dependency":
      return inScope.flatMap(({ dependencies }) => dependencies.map(({ name }) => name));
    case "member":
      return packages.flatMap(({ name }) => name ?? []);
    case "command":
      return [current, root]
        .map(({ dir }) => path.join(dir, "node_modules", ".bin"))
        .flatMap((folder) => (isDirectory(folder) ? fs.readdirSync(folder) : []));
  }
}
