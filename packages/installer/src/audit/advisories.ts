import { addTo, compareText, sortedEntries } from "@pkg/data";
import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import { type LockedPackage, type Lockfile, reachableInstances } from "@pkg/lockfile";
import { type Advisory, type AdvisoryAnswer, SEVERITIES } from "@pkg/registry-client/advisories";
import Range from "semver/classes/range.js";
import { importerPath } from "../project/describe.ts";
import { type ProjectOptions, readProject, type Session } from "../project/session.ts";
import { type Chain, ChainFinder, type Start } from "../project/why.ts";
import { lockfileToAudit } from "./locked-project.ts";

export interface AuditOptions extends ProjectOptions {
  /** Leave out what only dev-dependencies bring in. */
  readonly prod?: boolean | undefined;
}

export interface Finding extends Advisory {
  readonly name: string;
  readonly version: string;
  readonly chains: readonly Chain[];
}

export interface Unchecked {
  /** `published-there`: the registry passes advisories on, and has none for packages of its own. */
  readonly reason: "no-endpoint" | "registry-failed" | "published-there" | "not-from-a-registry";
  readonly registry?: string;
  readonly packages: readonly string[];
}

export interface AdvisoryAudit {
  /** How many packages a registry answered for. */
  readonly checked: number;
  /** The most severe first. */
  readonly findings: readonly Finding[];
  readonly unchecked: readonly Unchecked[];
  /** Warnings, and an error for each registry that failed. */
  readonly diagnostics: readonly Diagnostic[];
}

interface RegistryAudit {
  readonly checked: ReadonlyMap<LockedPackage, readonly Advisory[]>;
  readonly unchecked: Unchecked;
  readonly errors: readonly Diagnostic[];
}

/** Asks each registry about the locked packages that come from it, and about no others. */
export function auditAdvisories(options: AuditOptions): Promise<AdvisoryAudit> {
  return readProject(options, async (session) => {
    const lockfile = lockfileToAudit(session);
    const starts = directDependencies(session, lockfile).filter(
      ({ kind }) => !(options.prod && kind === "dev"),
    );
    const { settings } = session.installer.registries;
    const byRegistry = new Map<string, LockedPackage[]>();
    const packages = [...packagesBelow(lockfile, starts)];
    const elsewhere = packages.filter(({ source }) => source.kind !== "registry");
    for (const locked of packages.filter(({ source }) => source.kind === "registry")) {
      const { url } = settings.registryFor(locked.name);
      addTo(byRegistry, url, locked);
    }
    const audits = await Promise.all(
      sortedEntries(byRegistry).map(([registry, own]) => auditRegistry(session, registry, own)),
    );
    const checked = audits.flatMap((audit) => [...audit.checked]);
    const unchecked: Unchecked[] = [
      ...audits.map((audit) => audit.unchecked),
      { reason: "not-from-a-registry", packages: idsOf(elsewhere) },
    ];
    return {
      checked: checked.length,
      findings: findingsIn(checked, new ChainFinder(lockfile, starts)),
      unchecked: unchecked.filter((group) => group.packages.length > 0),
      diagnostics: [
        ...session.workspace.warnings,
        ...session.warnings,
        ...audits.flatMap(({ errors }) => errors),
      ],
    };
  });
}

/** An advisory of no known severity must pass no threshold, so it ranks above all. */
export function rankOf(severity: Advisory["severity"]): number {
  return severity === "unknown" ? SEVERITIES.length : SEVERITIES.indexOf(severity);
}

function directDependencies({ workspace }: Session, lockfile: Lockfile): Start[] {
  const names = new Map(workspace.packages.map((member) => [importerPath(workspace, member), member.name]));
  return sortedEntries(lockfile.importers).flatMap(([importer, { dependencies }]) =>
    sortedEntries(dependencies).map(([name, { kind, pin }]) => {
      return { from: names.get(importer) ?? importer, importer, name, kind, pin };
    }),
  );
}

/** For any platform. An optional peer is there only if something else brings it in. */
function packagesBelow(lockfile: Lockfile, starts: readonly Start[]): Set<LockedPackage> {
  const pins = starts.map(({ pin }) => pin);
  const instances = reachableInstances(lockfile, pins, ({ optional, peer }) => !(optional && peer));
  return new Set([...instances].map((instance) => instance.package));
}

async function auditRegistry(
  session: Session,
  registry: string,
  packages: readonly LockedPackage[],
): Promise<RegistryAudit> {
  const versions = new Map<string, string[]>();
  for (const { name, version } of packages) addTo(versions, name, version);
  const none = (reason: Unchecked["reason"], errors: readonly Diagnostic[] = []): RegistryAudit => {
    return { checked: new Map(), unchecked: { reason, registry, packages: idsOf(packages) }, errors };
  };
  let answer: AdvisoryAnswer | undefined;
  try {
    answer = await (await session.installer.registries.client()).advisories(registry, versions);
  } catch (error) {
    // What the other registries found is still worth showing.
    if (error instanceof DiagnosticError) return none("registry-failed", error.diagnostics);
    throw error;
  }
  if (!answer) return none("no-endpoint");
  const { advisories, unchecked } = answer;
  const checked = packages.filter(({ name }) => !unchecked.has(name));
  return {
    checked: new Map(checked.map((locked) => [locked, advisories.get(locked.name) ?? []])),
    unchecked: {
      reason: "published-there",
      registry,
      packages: idsOf(packages.filter(({ name }) => unchecked.has(name))),
    },
    errors: [],
  };
}

function findingsIn(
  checked: readonly (readonly [LockedPackage, readonly Advisory[]])[],
  graph: ChainFinder,
): Finding[] {
  const findings = checked.flatMap(([{ id, name, version }, advisories]) => {
    // The answer is by name, so it also holds what affects only another locked version.
    const affecting = advisories.filter(({ range }) => affects(range, version));
    if (affecting.length === 0) return [];
    const chains = graph.explain(name).find((explanation) => explanation.id === id)?.chains ?? [];
    const shortestFirst = chains.toSorted((a, b) => a.path.length - b.path.length);
    return affecting.map((advisory) => ({ name, version, ...advisory, chains: shortestFirst }));
  });
  return findings.sort(
    (a, b) =>
      rankOf(b.severity) - rankOf(a.severity) ||
      compareText(`${a.name} ${a.version}`, `${b.name} ${b.version}`),
  );
}

function affects(range: string, version: string): boolean {
  try {
    return new Range(range, { loose: true, includePrerelease: true }).test(version);
  } catch {
    // The registry sent it for a reason, so a range that cannot be read hides nothing.
    return true;
  }
}

function idsOf(packages: readonly LockedPackage[]): string[] {
  return packages.map(({ id }) => id).sort(compareText);
}
