import { type DependencyKind, editManifest, type Manifest, type ManifestEdit } from "@pkg/manifest";
import type { Project } from "@pkg/solver";
import { type Addition, readAddition } from "./additions.ts";
import { apply, type InstallResult, withEdits } from "./apply.ts";
import { describeProject, importerPath } from "./describe.ts";
import { resolve } from "./resolve.ts";
import { changeProject, type ProjectOptions } from "./session.ts";

export interface AddOptions extends ProjectOptions {
  /** As they were typed, such as `zod`, `zod@^3` or `./lib`. */
  readonly specs: readonly string[];
  /** With none, a dependency stays the kind that it is, and a new one is `prod`. */
  readonly kinds: readonly DependencyKind[];
}

export function addDependencies(options: AddOptions): Promise<InstallResult> {
  return changeProject(options, async (session) => {
    const { workspace } = session;
    const added = new Map<string, Set<string>>();
    const edits = await Promise.all(
      (session.filtered() ?? [workspace.current]).map(async (target) => {
        const additions = await Promise.all(options.specs.map((spec) => readAddition(session, target, spec)));
        added.set(importerPath(workspace, target), new Set(additions.map(({ name }) => name)));
        return editManifest(
          target,
          additions.flatMap((addition) => editsFor(target, addition, options.kinds)),
        );
      }),
    );
    const isAdded = (name: string, importer: string | undefined): boolean =>
      importer !== undefined && added.get(importer)?.has(name) === true;
    const project = withoutPlaces(describeProject(withEdits(workspace, edits)), isAdded);
    session.prefetching = true;
    return apply(session, { ...(await resolve(session, project, isAdded)), edits });
  });
}

function editsFor(target: Manifest, addition: Addition, kinds: readonly DependencyKind[]): ManifestEdit[] {
  const existing = target.dependencies.find(({ name, kind }) => name === addition.name && kind !== "peer");
  const chosen = kinds.length > 0 ? kinds : [existing?.kind ?? "prod"];
  return chosen.map((kind) => ({ type: "set-dependency", kind, ...addition }));
}

/** An error must not point at a line that was never saved. */
function withoutPlaces(project: Project, isAdded: (name: string, importer: string) => boolean): Project {
  const importers = project.importers.map((importer) => ({
    ...importer,
    dependencies: importer.dependencies.map((wanted) =>
      isAdded(wanted.name, importer.path) ? { ...wanted, at: undefined } : wanted,
    ),
  }));
  return { ...project, importers };
}
