import { groupBy } from "@pkg/data";
import type { Diagnostic } from "@pkg/diagnostics";
import { adviseOn } from "./advice.ts";
import { assembleLockfile } from "./assemble.ts";
import { pruneFailures } from "./failures.ts";
import { GraphBuilder } from "./graph-builder.ts";
import type { SolverHost } from "./host.ts";
import { layOutPeers, type PeerLayout, peerRange } from "./peers.ts";
import type { Solution, SolveRequest } from "./request.ts";

/**
 * Turns ranges into one pinned graph. Packages are chosen as their metadata arrives; peers are then laid
 * out in one synchronous pass, which is repeated for as long as it finds peers that have to be installed.
 */
export async function solve(request: SolveRequest, host: SolverHost): Promise<Solution> {
  const builder = new GraphBuilder(request, host);
  const importers = builder.addImporters();
  // The root is no candidate: a project that happens to be called `typescript` is not anyone's peer.
  const members = request.memberLinking === "never" ? [] : request.importers.slice(1);
  const warnings: Diagnostic[] = [];
  for (;;) {
    await builder.settle();
    warnings.push(...pruneFailures(importers));
    const layout = layOutPeers(importers, members);
    if (layout.missing.length === 0) {
      const lockfile = assembleLockfile(layout, request);
      return { lockfile, warnings: [...warnings, ...adviseOn(layout, request)] };
    }
    addStandIns(builder, layout);
  }
}

/** Packages that miss the same peer are given the same version of it, where one suits them all. */
function addStandIns(builder: GraphBuilder, layout: PeerLayout): void {
  const packages = groupBy(
    layout.drafts.map(({ node }) => node.locked).filter(({ source }) => source.kind === "registry"),
    (locked) => locked.name,
  );
  for (const [name, needs] of groupBy(layout.missing, (need) => need.name)) {
    const present = (packages.get(name) ?? []).map((locked) => locked.version);
    const nodes = new Set(needs.map(({ node }) => node));
    const waiting = layout.waiting.filter((need) => need.name === name);
    const ranges = [...needs, ...waiting].map(({ node }) => peerRange(node, name));
    for (const node of nodes) builder.addStandIn(node, name, { present, ranges });
  }
}
