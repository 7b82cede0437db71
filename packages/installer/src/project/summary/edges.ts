import type { TakenSymbols } from "@pkg/compiler";
import type { EffectGraph } from "@pkg/contracts/effects";
import { sortedEntries } from "@pkg/data";
import { type Instance, instanceAt, type Lockfile, type Pin } from "@pkg/lockfile";
import { isStdlibName, type Workspace } from "@pkg/manifest";
import { importerPath } from "../describe.ts";
import type { ImportsOf, MemberSummary, SummaryEdge } from "./model.ts";

const NONE_TAKEN: TakenSymbols = { symbols: [], complete: true };
const NOT_KNOWN: TakenSymbols = { symbols: [], complete: false };

/** Of all the instances of one package, which differ only in their peers. */
export function describeEdges(graph: EffectGraph, instances: readonly Instance[]): SummaryEdge[] {
  const edges = instances.flatMap((instance) => edgesOf(graph, instance));
  return [...new Map(edges.map((edge) => [`${edge.name} ${edge.target}`, edge])).values()];
}

function edgesOf(graph: EffectGraph, instance: Instance): SummaryEdge[] {
  const imports = graph.reportOf(instance)?.imports;
  const taken = new Map(
    Object.entries(imports ?? {}).map(([name, symbols]) => [name, { symbols, complete: true }]),
  );
  const declared = sortedEntries(instance.edges).map(([name, { pin, peer, optional }]): SummaryEdge => {
    const ordinary = optional ? "optional" : "prod";
    return {
      name,
      kind: peer ? "peer" : ordinary,
      target: targetOf(graph.lockfile, pin),
      ...(taken.get(name) ?? (imports ? NONE_TAKEN : NOT_KNOWN)),
    };
  });
  return withBuiltIns(declared, taken);
}

export async function describeMembers(
  workspace: Workspace,
  lockfile: Lockfile,
  importsOf: ImportsOf,
): Promise<MemberSummary[]> {
  const members: MemberSummary[] = [];
  for (const member of workspace.packages) {
    const path = importerPath(workspace, member);
    const dependencies = lockfile.importers.get(path)?.dependencies;
    if (!dependencies) continue;
    const taken = await importsOf(workspace, member);
    const declared = sortedEntries(dependencies).map(([name, { kind, pin }]) => {
      return { name, kind, target: targetOf(lockfile, pin), ...(taken.get(name) ?? NONE_TAKEN) };
    });
    const undeclared = [...taken].filter(([name]) => !member.dependencies.some((each) => each.name === name));
    members.push({
      name: member.name ?? path,
      path,
      dependencies: withBuiltIns(declared, new Map(undeclared)),
    });
  }
  return members;
}

function withBuiltIns(
  declared: readonly SummaryEdge[],
  taken: ReadonlyMap<string, TakenSymbols>,
): SummaryEdge[] {
  const builtIn = sortedEntries(taken)
    .filter(([name]) => isStdlibName(name) && !declared.some((edge) => edge.name === name))
    .map(([name, symbols]): SummaryEdge => ({ name, kind: "built-in", target: null, ...symbols }));
  return [...declared, ...builtIn];
}

function targetOf(lockfile: Lockfile, pin: Pin): string {
  if (pin.kind !== "instance") return `${pin.kind}:${pin.path}`;
  return instanceAt(lockfile, pin)?.package.id ?? pin.id;
}
