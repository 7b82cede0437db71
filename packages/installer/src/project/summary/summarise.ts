import { EffectGraph, sortedSet } from "@pkg/contracts/effects";
import { addTo, byText, groupBy, sortedEntries } from "@pkg/data";
import {
  type Importer,
  type Instance,
  type LockedPackage,
  type Lockfile,
  narrowTo,
  type Pin,
  selectInstalled,
} from "@pkg/lockfile";
import type { Workspace } from "@pkg/manifest";
import { folderName } from "../../layout/names.ts";
import { readState } from "../../layout/state.ts";
import { ScriptPolicy } from "../../scripts/policy.ts";
import { importerPath } from "../describe.ts";
import { asWarnings, findBreach } from "../enforce.ts";
import { resolveCurrent } from "../resolve.ts";
import { type ProjectOptions, readProject, type Session } from "../session.ts";
import { describeEdges, describeMembers } from "./edges.ts";
import type {
  ImportSummary,
  ImportsOf,
  InstallScripts,
  MemberSummary,
  PackageSummary,
  SummaryEdge,
} from "./model.ts";

export interface SummaryOptions extends ProjectOptions {
  readonly prod?: boolean | undefined;
  readonly importsOf: ImportsOf;
}

type Described = Omit<PackageSummary, "requiredBy" | "symbols">;

/** It writes nothing in the project and runs no script, so it can be asked about one that breaks its policy. */
export function summariseImports(options: SummaryOptions): Promise<ImportSummary> {
  return readProject(options, async (session) => {
    const { workspace, platform } = session;
    const lockfile = inScope(session, (await resolveCurrent(session)).lockfile, options.prod);
    const selection = selectInstalled(lockfile, { platform });
    const unexamined = new Set(
      [...lockfile.instances.keys()].filter((id) => !selection.lockfile.instances.has(id)),
    );
    const plan = { ...selection, workspace: withoutScripts(workspace) };
    const reports = await session.installer.reportsFor(plan, (id) => unexamined.add(id));
    const graph = new EffectGraph(lockfile, { reports, unexamined });

    const scriptsOf = scriptReader(workspace, lockfile);
    const breach = findBreach(workspace, graph, (instance) => scriptsOf(instance) !== null);
    const described = [...instancesByPackage(lockfile)].map(([locked, instances]): Described => {
      const faults = breach?.violations.filter(({ route }) => route.instance.package.id === locked.id) ?? [];
      return {
        id: locked.id,
        name: locked.name,
        version: locked.version,
        source: locked.source.kind,
        forThisPlatform: selection.lockfile.packages.has(locked.id),
        effects: sortedSet(instances.flatMap((instance) => graph.effectsOf(instance))),
        denied: sortedSet(faults.map(({ effect }) => effect)),
        approvals: instances.map((instance) => graph.reportOf(instance)).find(Boolean)?.approvals ?? [],
        installScripts: instances.map(scriptsOf).find(Boolean) ?? null,
        dependencies: describeEdges(graph, instances),
      };
    });
    const members = await describeMembers(workspace, lockfile, options.importsOf);
    return {
      members,
      packages: withDependents(described, members),
      warnings: [...workspace.warnings, ...session.warnings, ...(breach ? asWarnings(breach) : [])],
    };
  });
}

/** What the members that were asked about reach, on any platform. */
function inScope(session: Session, lockfile: Lockfile, prod: boolean | undefined): Lockfile {
  const importers = new Map<string, Importer>();
  const paths = new Set(session.inScope().map((member) => importerPath(session.workspace, member)));
  const pins: Pin[] = [];
  for (const path of paths) {
    const all = [...(lockfile.importers.get(path)?.dependencies ?? [])];
    const dependencies = new Map(all.filter(([, { kind }]) => !(prod && kind === "dev")));
    importers.set(path, { dependencies });
    for (const { pin } of dependencies.values()) {
      if (pin.kind === "workspace") paths.add(pin.path);
      else pins.push(pin);
    }
  }
  return narrowTo({ ...lockfile, importers }, pins);
}

function withoutScripts(workspace: Workspace): Workspace {
  const { root } = workspace;
  return { ...workspace, root: { ...root, install: { ...root.install, allowScripts: [] } } };
}

function instancesByPackage({ instances }: Lockfile): Map<LockedPackage, Instance[]> {
  const sorted = sortedEntries(instances).map(([, instance]) => instance);
  return groupBy(sorted, (instance) => instance.package);
}

/** An installed package's own files say what it would run. Of any other there is only the registry's word. */
function scriptReader(
  workspace: Workspace,
  lockfile: Lockfile,
): (instance: Instance) => InstallScripts | null {
  const folders = readState(workspace.root.dir)?.folders;
  const policy = new ScriptPolicy(workspace.root, lockfile);
  return (instance) => {
    const commands = folders?.get(folderName(instance))?.facts.scripts ?? {};
    const hasAny = instance.package.hasInstallScript || Object.keys(commands).length > 0;
    return hasAny ? { verdict: policy.forPackage(instance.package), commands } : null;
  };
}

function withDependents(packages: readonly Described[], members: readonly MemberSummary[]): PackageSummary[] {
  const incoming = new Map<string | null, { from: string; edge: SummaryEdge }[]>();
  for (const dependent of [...members, ...packages]) {
    const from = "id" in dependent ? dependent.id : dependent.name;
    for (const edge of dependent.dependencies) {
      addTo(incoming, edge.target, { from, edge });
    }
  }
  return packages
    .map(({ dependencies, ...described }) => {
      const edges = incoming.get(described.id) ?? [];
      const requiredBy = [...new Set(edges.map(({ from }) => from))];
      return {
        ...described,
        requiredBy,
        symbols: sortedSet(edges.flatMap(({ edge }) => edge.symbols)),
        dependencies,
      };
    })
    .sort(byText(({ id }) => id));
}
