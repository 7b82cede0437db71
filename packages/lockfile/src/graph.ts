import { createHash } from "node:crypto";
import { byText, sortedEntries } from "@pkg/data";
import { formatPin } from "./format.ts";
import type { Edge, Instance, LockedPackage, Lockfile, Pin } from "./model.ts";

export function instanceAt(lockfile: Lockfile, pin: Pin): Instance | undefined {
  return pin.kind === "instance" ? lockfile.instances.get(pin.id) : undefined;
}

/** The instances that the pins lead to, along the edges that `follows` accepts. */
export function reachableInstances(
  lockfile: Lockfile,
  pins: Iterable<Pin>,
  follows: (edge: Edge) => boolean = () => true,
): Set<Instance> {
  const reached = new Set<Instance>();
  const reach = (pin: Pin): void => {
    const instance = instanceAt(lockfile, pin);
    if (instance) reached.add(instance);
  };
  for (const pin of pins) reach(pin);
  for (const instance of reached) {
    for (const edge of instance.edges.values()) if (follows(edge)) reach(edge.pin);
  }
  return reached;
}

/** Only the instances that the pins lead to. The importers keep those of their dependencies that remain. */
export function narrowTo(lockfile: Lockfile, pins: Iterable<Pin>): Lockfile {
  const reached = [...reachableInstances(lockfile, pins)];
  const instances = new Map(reached.map((instance) => [instance.id, instance]));
  const importers = [...lockfile.importers].map(([path, { dependencies }]) => {
    const kept = [...dependencies].filter(([, { pin }]) => pin.kind !== "instance" || instances.has(pin.id));
    return [path, { dependencies: new Map(kept) }] as const;
  });
  const packages = new Map(reached.map((instance) => [instance.package.id, instance.package]));
  return { ...lockfile, importers: new Map(importers), instances, packages };
}

/** The same graph with some packages described anew. Where `describe` gives each back, it is the very same object. */
export function withPackages(
  lockfile: Lockfile,
  describe: (locked: LockedPackage) => LockedPackage,
): Lockfile {
  const changed = new Map<string, LockedPackage>();
  for (const locked of lockfile.packages.values()) {
    const described = describe(locked);
    if (described !== locked) changed.set(locked.id, described);
  }
  if (changed.size === 0) return lockfile;
  const instances = new Map<string, Instance>();
  for (const [id, instance] of lockfile.instances) {
    const locked = changed.get(instance.package.id);
    instances.set(id, locked ? { ...instance, package: locked } : instance);
  }
  return { ...lockfile, packages: new Map([...lockfile.packages, ...changed]), instances };
}

/** Changes whenever a package that this importer reaches does. It does not look inside workspace members. */
export function closureDigest(lockfile: Lockfile, importerPath: string): string {
  const hash = createHash("sha256");
  const addEdges = (edges: ReadonlyMap<string, { readonly pin: Pin }>): void => {
    for (const [name, { pin }] of sortedEntries(edges)) hash.update(` ${name}=${formatPin(name, pin)}`);
  };
  const direct = lockfile.importers.get(importerPath)?.dependencies ?? new Map<string, { pin: Pin }>();
  addEdges(direct);
  const pins = [...direct.values()].map(({ pin }) => pin);
  for (const instance of [...reachableInstances(lockfile, pins)].sort(byText(({ id }) => id))) {
    const { integrity = "", patch = "" } = instance.package;
    hash.update(`\n${instance.id} ${integrity}${patch}`);
    addEdges(instance.edges);
  }
  return hash.digest("hex");
}
