import type {
  Edge,
  Importer,
  ImporterDependency,
  Instance,
  LockedPackage,
  Lockfile,
  Pin,
} from "@pkg/lockfile";
import { describeExtensions } from "./extensions.ts";
import type { Folder } from "./graph.ts";
import { nameInstances } from "./instances.ts";
import { describeOverrides } from "./overrides.ts";
import { recordPatches } from "./patches.ts";
import type { Draft, PeerLayout } from "./peers.ts";
import type { Project } from "./request.ts";

export function assembleLockfile(layout: PeerLayout, project: Project): Lockfile {
  const ids = nameInstances(layout.drafts);
  const pinOf = (to: Draft | Folder): Pin =>
    to.kind === "draft" ? { kind: "instance", id: ids.get(to) ?? "" } : { kind: to.kind, path: to.path };

  const packages = new Map<string, LockedPackage>();
  const instances = new Map<string, Instance>();
  for (const [draft, id] of ids) {
    const locked = packages.get(draft.node.locked.id) ?? draft.node.locked;
    const edges = new Map<string, Edge>();
    for (const [name, { to, optional, peer, standIn = false }] of draft.edges) {
      const wasStandIn = instances.get(id)?.edges.get(name)?.standIn ?? false;
      edges.set(name, { pin: pinOf(to), optional, peer, standIn: standIn || wasStandIn });
    }
    packages.set(locked.id, locked);
    instances.set(id, { id, package: locked, edges });
  }

  const importers = new Map<string, Importer>();
  for (const [{ request }, targets] of layout.direct) {
    const dependencies = new Map<string, ImporterDependency>();
    for (const { name, kind, spec } of request.dependencies) {
      const target = targets.get(name);
      if (target) dependencies.set(name, { kind, spec, pin: pinOf(target) });
    }
    importers.set(request.path, { dependencies });
  }
  const overrides = describeOverrides(project.overrides);
  const extensions = describeExtensions(project.extensions);
  const lockfile = { importers, packages, instances, overrides, ...(extensions.size > 0 && { extensions }) };
  return recordPatches(lockfile, project.patches);
}
