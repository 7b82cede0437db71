import { type Lockfile, reachableInstances } from "@pkg/lockfile";
import { apply, type InstallResult, withEdits } from "./apply.ts";
import { describeProject, importerPath } from "./describe.ts";
import { moveToLatest } from "./latest.ts";
import { isSelected, refuseUnknown } from "./names.ts";
import { previousLockfile, resolve } from "./resolve.ts";
import { changeProject, type ProjectOptions } from "./session.ts";

export interface UpdateOptions extends ProjectOptions {
  /** Names, in which `*` matches any text. With none, everything is updated. */
  readonly names: readonly string[];
  /** Move the manifests' ranges and exact pins too. */
  readonly latest?: boolean | undefined;
}

export function updateDependencies(options: UpdateOptions): Promise<InstallResult> {
  return changeProject(options, async (session) => {
    const { workspace } = session;
    const members = session.inScope();
    const paths = new Set(members.map((member) => importerPath(workspace, member)));
    const isNamed = (name: string): boolean => isSelected(options.names, name);
    const previous = previousLockfile(session);
    const reached = previous && namesReached(previous, paths);

    const edits = options.latest ? await moveToLatest(session, members, isNamed) : [];
    const unlock = (name: string, importer: string | undefined): boolean =>
      isNamed(name) && (importer === undefined ? (reached?.has(name) ?? true) : paths.has(importer));
    session.prefetching = true;
    const resolved = await resolve(session, describeProject(withEdits(workspace, edits)), unlock);
    refuseUnknown(options.names, [...(reached ?? []), ...namesReached(resolved.lockfile, paths)]);
    return apply(session, { ...resolved, edits });
  });
}

/** Every name and alias that these importers depend on, at any depth. */
function namesReached(lockfile: Lockfile, paths: ReadonlySet<string>): Set<string> {
  const direct = [...paths].flatMap((path) => [...(lockfile.importers.get(path)?.dependencies ?? [])]);
  const pins = direct.map(([, { pin }]) => pin);
  const instances = [...reachableInstances(lockfile, pins)];
  return new Set([
    ...direct.map(([name]) => name),
    ...instances.flatMap((instance) => [instance.package.name, ...instance.edges.keys()]),
  ]);
}
