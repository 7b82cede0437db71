import { quote } from "@pkg/diagnostics";
import { instanceAt, type Lockfile, reachableInstances } from "@pkg/lockfile";
import {
  catalogSpec,
  type Dependency,
  type EditedManifest,
  editManifest,
  type Manifest,
  type ManifestEdit,
} from "@pkg/manifest";
import { newestFirst, parseSpec, satisfies } from "@pkg/solver";
import { exactVersion } from "./additions.ts";
import { apply, type InstallResult, withEdits } from "./apply.ts";
import { describeProject, importerPath } from "./describe.ts";
import { isSelected, refuseUnknown } from "./names.ts";
import { previousLockfile, resolve } from "./resolve.ts";
import { changeProject, type ProjectOptions, type Session } from "./session.ts";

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

    const editing = options.latest ? members.map((member) => moveToLatest(session, member, isNamed)) : [];
    const edits = (await Promise.all(editing)).flat();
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

async function moveToLatest(
  session: Session,
  member: Manifest,
  isNamed: (name: string) => boolean,
): Promise<EditedManifest[]> {
  // A peer's range is a promise to others, which an update does not narrow.
  const movable = member.dependencies.filter(({ name, kind }) => kind !== "peer" && isNamed(name));
  const edits = (
    await Promise.all(movable.map((dependency) => latestEdit(session, member, dependency)))
  ).flat();
  return edits.length === 0 ? [] : [editManifest(member, edits)];
}

async function latestEdit(
  session: Session,
  member: Manifest,
  dependency: Dependency,
): Promise<ManifestEdit[]> {
  const { workspace } = session;
  const { name, kind, at } = dependency;
  const written = catalogSpec(workspace.root, dependency);
  const spec = parseSpec(name, written);
  const isMember =
    workspace.root.linksMembersByName && workspace.packages.some((other) => other.name === name);
  if (spec?.kind !== "range" || (isMember && member.name !== name)) return [];
  const latest = await exactVersion(session, { kind: "range", name: spec.name, range: "*" });

  const previous = previousLockfile(session);
  const pin = previous?.importers.get(importerPath(workspace, member))?.dependencies.get(name)?.pin;
  const locked = previous && pin && instanceAt(previous, pin)?.package.version;
  const [, operator, floor] = /^([\^~]?)=?(\d+\.\d+\.\d+\S*)$/.exec(spec.range) ?? [];
  const current = floor ?? locked;
  // A prerelease may be ahead of `latest`, and an update never goes back.
  if (current !== undefined && newestFirst(current, latest) < 0) return [];
  if (floor === undefined ? satisfies(latest, spec.range) : floor === latest) return [];

  const range = `${operator ?? (spec.range.startsWith("~") ? "~" : "^")}${latest}`;
  if (written === dependency.spec) {
    return [
      { type: "set-dependency", name, kind, spec: spec.name === name ? range : `npm:${spec.name}@${range}` },
    ];
  }
  if (!satisfies(latest, spec.range)) {
    const message = `${quote(name)} is held below ${latest} by its catalog`;
    const hint = `change its entry in the catalog to ${range}, and run ${quote("pkg install")}`;
    session.warnings.push({ code: "not-updated", severity: "warning", message, at, hint });
  }
  return [];
}
