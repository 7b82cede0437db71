import { sortedEntries } from "@pkg/data";
import { type Instance, instanceAt, type Lockfile } from "@pkg/lockfile";

/** One way in which a member of the workspace comes to depend on an instance. */
export interface Route {
  /** The member's path. */
  readonly importer: string;
  readonly instance: Instance;
  /** `undefined` for a direct dependency. */
  readonly parent: Route | undefined;
}

/**
 * The shortest route to each instance that these importers reach, nearest first, without passing one that
 * `isClosed`. The standard library counts only as a direct dependency: a package answers for its use of it.
 */
export function shortestRoutes(
  lockfile: Lockfile,
  importers: Iterable<string>,
  isClosed: (instance: Instance) => boolean = () => false,
): Route[] {
  const seen = new Set<Instance>();
  const routes: Route[] = [];
  const reach = (importer: string, instance: Instance | undefined, parent: Route | undefined): void => {
    if (!instance || seen.has(instance) || (parent && instance.package.source.kind === "stdlib")) return;
    seen.add(instance);
    if (!isClosed(instance)) routes.push({ importer, instance, parent });
  };
  for (const importer of [...importers].sort()) {
    const dependencies = lockfile.importers.get(importer)?.dependencies;
    for (const [, { pin }] of dependencies ? sortedEntries(dependencies) : []) {
      reach(importer, instanceAt(lockfile, pin), undefined);
    }
  }
  for (const route of routes) {
    for (const [, { pin }] of sortedEntries(route.instance.edges)) {
      reach(route.importer, instanceAt(lockfile, pin), route);
    }
  }
  return routes;
}

/** From the direct dependency down. */
export function instancesOn(route: Route): Instance[] {
  const instances: Instance[] = [];
  for (let step: Route | undefined = route; step; step = step.parent) instances.push(step.instance);
  return instances.reverse();
}
