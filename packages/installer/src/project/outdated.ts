import { sortedEntries } from "@pkg/data";
import type { Diagnostic } from "@pkg/diagnostics";
import { type ImporterDependency, instanceAt, type LockedPackage } from "@pkg/lockfile";
import type { DependencyKind } from "@pkg/manifest";
import { isRegistrySpec, newestFirst, parseSpec, type RegistrySpec } from "@pkg/solver";
import { exactVersion } from "./additions.ts";
import { importerPath } from "./describe.ts";
import { isSelected, refuseUnknown } from "./names.ts";
import { resolveCurrent } from "./resolve.ts";
import { type ProjectOptions, readProject, type Session } from "./session.ts";

export interface OutdatedOptions extends ProjectOptions {
  /** Names, in which `*` matches any text. With none, every direct dependency is looked at. */
  readonly names: readonly string[];
  readonly prod?: boolean | undefined;
}

export interface Outdated {
  readonly importer: string;
  readonly name: string;
  readonly kind: DependencyKind;
  readonly spec: string;
  readonly current: string;
  /** What `pkg update` would choose. */
  readonly wanted: string;
  /** What `pkg update --latest` would choose. */
  readonly latest: string;
}

export interface OutdatedReport {
  readonly outdated: readonly Outdated[];
  readonly warnings: readonly Diagnostic[];
}

export function findOutdated(options: OutdatedOptions): Promise<OutdatedReport> {
  return readProject(options, async (session) => {
    const { workspace } = session;
    const { lockfile } = await resolveCurrent(session);
    const direct = session.inScope().flatMap((member) => {
      const importer = importerPath(workspace, member);
      const dependencies =
        lockfile.importers.get(importer)?.dependencies ?? new Map<string, ImporterDependency>();
      return sortedEntries(dependencies).map(([name, dependency]) => ({ importer, name, ...dependency }));
    });
    refuseUnknown(
      options.names,
      direct.map(({ name }) => name),
    );
    const rows = direct.map(async ({ pin, ...row }): Promise<Outdated[]> => {
      const isNamed = isSelected(options.names, row.name);
      const locked = instanceAt(lockfile, pin)?.package;
      const spec = parseSpec(row.name, row.spec);
      if (!isNamed || (options.prod && row.kind === "dev") || !locked || !isRegistrySpec(spec)) return [];
      const newer = await newerVersions(session, locked, spec);
      return newer ? [{ ...row, current: locked.version, ...newer }] : [];
    });
    return {
      outdated: (await Promise.all(rows)).flat(),
      warnings: [...workspace.warnings, ...session.warnings],
    };
  });
}

async function newerVersions(
  session: Session,
  { name, version, source }: LockedPackage,
  spec: RegistrySpec,
): Promise<Pick<Outdated, "wanted" | "latest"> | undefined> {
  // An override may have put something else in its place.
  if (name !== spec.name || (source.kind !== "registry" && source.kind !== "stdlib")) return undefined;
  const anyVersion: RegistrySpec = { kind: "range", name, range: "*" };
  const [wanted = version, latest = version] = await Promise.all(
    [spec, anyVersion].map(async (each) => {
      const picked =
        source.kind === "stdlib" ? await exactVersion(session, each) : await session.catalogue.pick(each);
      return typeof picked === "string" && newestFirst(picked, version) < 0 ? picked : version;
    }),
  );
  return wanted === version && latest === version ? undefined : { wanted, latest };
}
