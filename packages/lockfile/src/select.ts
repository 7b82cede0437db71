import { instanceAt, reachableInstances } from "./graph.ts";
import type { Edge, Importer, Instance, LockedPackage, Lockfile, Pin } from "./model.ts";

export interface Platform {
  readonly os: string;
  readonly cpu: string;
  /** `glibc` or `musl` on Linux. */
  readonly libc: string | undefined;
}

export interface SelectionOptions {
  readonly platform: Platform;
  /** Leave out dev-dependencies. */
  readonly prod?: boolean;
  /** Paths of the importers wanted, to which the members that they depend on are added. All by default. */
  readonly importers?: readonly string[];
}

export interface Selection {
  /** Only what is to be installed. Every pin in it leads to something in it. */
  readonly lockfile: Lockfile;
  /** Ids of the instances that nothing requires. */
  readonly optional: ReadonlySet<string>;
  /** Required, and so selected, although they are meant for another platform. */
  readonly misfits: readonly LockedPackage[];
}

type Extent = Omit<SelectionOptions, "platform">;
type Fits = (locked: LockedPackage) => boolean;

export function fitsPlatform(locked: LockedPackage, platform: Platform): boolean {
  const fitsLibc = platform.libc === undefined || admits(locked.libc, platform.libc);
  return admits(locked.os, platform.os) && admits(locked.cpu, platform.cpu) && fitsLibc;
}

function admits(list: readonly string[], value: string): boolean {
  if (list.length === 0) return true;
  if (list.includes(`!${value}`)) return false;
  return list.includes(value) || list.includes("any") || list.every((entry) => entry.startsWith("!"));
}

/** The part of a lockfile that one install on one machine needs. */
export function selectInstalled(lockfile: Lockfile, options: SelectionOptions): Selection {
  return select(lockfile, options, (locked) => fitsPlatform(locked, options.platform));
}

/** The part of a lockfile that a whole install needs on every platform. */
export function selectPortable(lockfile: Lockfile): Selection {
  return select(lockfile, {}, ({ os, cpu, libc }) => os.length + cpu.length + libc.length === 0);
}

function select(lockfile: Lockfile, options: Extent, fits: Fits): Selection {
  const isUsable = usability(lockfile, fits);
  const importers = selectImporters(lockfile, options, isUsable);
  const direct = [...importers.values()].flatMap((importer) => [...importer.dependencies.values()]);
  const requiredPins = direct.filter(({ kind }) => kind !== "optional").map(({ pin }) => pin);
  const required = reachableInstances(lockfile, requiredPins, (edge) => !edge.optional);
  // An optional peer is linked where something else brings it in, and brings nothing in by itself.
  const follows = (edge: Edge): boolean => !edge.optional || (!edge.peer && isUsable(edge.pin));
  const reached = reachableInstances(
    lockfile,
    direct.map(({ pin }) => pin),
    follows,
  );
  const isPresent = (edge: Edge): boolean => {
    const target = edge.optional ? instanceAt(lockfile, edge.pin) : undefined;
    return target === undefined || reached.has(target);
  };
  const instances = new Map<string, Instance>();
  const packages = new Map<string, LockedPackage>();
  for (const instance of reached) {
    instances.set(instance.id, withEdges(instance, isPresent));
    packages.set(instance.package.id, instance.package);
  }
  return {
    lockfile: { ...lockfile, importers, packages, instances },
    optional: new Set([...reached].filter((instance) => !required.has(instance)).map(({ id }) => id)),
    misfits: [...packages.values()].filter((locked) => !fits(locked)),
  };
}

function withEdges(instance: Instance, keeps: (edge: Edge) => boolean): Instance {
  if (Array.from(instance.edges.values()).every(keeps)) return instance;
  return { ...instance, edges: new Map([...instance.edges].filter(([, edge]) => keeps(edge))) };
}

/** Whether a pin leads only to packages that fit the platform, as far as they are required. */
function usability(lockfile: Lockfile, fits: Fits): (pin: Pin) => boolean {
  return (pin) => {
    const required = reachableInstances(lockfile, [pin], (edge) => !edge.optional);
    return [...required].every((instance) => fits(instance.package));
  };
}

function selectImporters(
  lockfile: Lockfile,
  options: Extent,
  isUsable: (pin: Pin) => boolean,
): Map<string, Importer> {
  const importers = new Map<string, Importer>();
  const wanted = new Set(options.importers ?? lockfile.importers.keys());
  for (const path of wanted) {
    const kept = [...(lockfile.importers.get(path)?.dependencies ?? [])].filter(
      ([, { kind, pin }]) => !(kind === "dev" && options.prod) && (kind !== "optional" || isUsable(pin)),
    );
    importers.set(path, { dependencies: new Map(kept) });
    for (const [, { pin }] of kept) if (pin.kind === "workspace") wanted.add(pin.path);
  }
  return importers;
}
