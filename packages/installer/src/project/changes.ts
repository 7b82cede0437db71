import { compareText } from "@pkg/data";
import { EMPTY_LOCKFILE, type ImporterDependency, instanceAt, type Lockfile } from "@pkg/lockfile";
import type { DependencyKind } from "@pkg/manifest";

/** A direct dependency that was added (it has no `from`), removed (no `to`) or changed. */
export interface Change {
  readonly importer: string;
  readonly name: string;
  readonly kind: DependencyKind;
  readonly from: string | undefined;
  readonly to: string | undefined;
}

export function describeChanges(before: Lockfile = EMPTY_LOCKFILE, after: Lockfile): Change[] {
  if (before === after) return [];
  const changes: Change[] = [];
  for (const [importer, { dependencies }] of after.importers) {
    const earlier = before.importers.get(importer)?.dependencies ?? new Map<string, ImporterDependency>();
    for (const [name, { kind }] of new Map([...earlier, ...dependencies])) {
      const from = describePin(before, name, earlier.get(name));
      const to = describePin(after, name, dependencies.get(name));
      if (from !== to || earlier.get(name)?.kind !== kind) changes.push({ importer, name, kind, from, to });
    }
  }
  return changes.sort((a, b) => compareText(a.importer, b.importer) || compareText(a.name, b.name));
}

/** A version, or else whatever tells what the name stands for. */
function describePin(
  lockfile: Lockfile,
  name: string,
  dependency: ImporterDependency | undefined,
): string | undefined {
  if (!dependency) return undefined;
  const { pin } = dependency;
  if (pin.kind !== "instance") return `${pin.kind}:${pin.path}`;
  const locked = instanceAt(lockfile, pin)?.package;
  return locked?.name === name ? locked.id.slice(name.length + 1) : locked?.id;
}
