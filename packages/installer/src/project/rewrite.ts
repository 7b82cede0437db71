import type { Importer, Lockfile } from "@pkg/lockfile";
import type { EditedManifest, Workspace } from "@pkg/manifest";
import { withEdits } from "./apply.ts";
import { describeProject } from "./describe.ts";
import { previousLockfile } from "./resolve.ts";
import { save } from "./save.ts";
import { changeProject, type ProjectOptions } from "./session.ts";

/**
 * Saves edits that move no pin, such as members' versions and the ranges that lead to members, together
 * with their specs in pkg.lock. Nothing is fetched, and no lockfile is made where there is none.
 */
export function rewriteManifests(
  options: ProjectOptions,
  edit: (workspace: Workspace) => readonly EditedManifest[],
): Promise<void> {
  return changeProject(options, async (session) => {
    const edits = edit(session.workspace);
    const lockfile = previousLockfile(session);
    save(session, edits, lockfile && withMemberSpecs(lockfile, withEdits(session.workspace, edits)));
  });
}

function withMemberSpecs(lockfile: Lockfile, workspace: Workspace): Lockfile {
  const importers = new Map<string, Importer>(lockfile.importers);
  for (const { path, dependencies: wanted } of describeProject(workspace).importers) {
    const importer = importers.get(path);
    if (!importer) continue;
    const dependencies = new Map(importer.dependencies);
    for (const { name, spec } of wanted) {
      const locked = dependencies.get(name);
      if (locked?.pin.kind === "workspace") dependencies.set(name, { ...locked, spec });
    }
    importers.set(path, { ...importer, dependencies });
  }
  return { ...lockfile, importers };
}
