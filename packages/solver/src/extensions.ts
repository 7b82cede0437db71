import { compareText } from "@pkg/data";
import { type Lockfile, splitName } from "@pkg/lockfile";
import { type Extension, formatSelector } from "@pkg/manifest";
import type { PackageFacts } from "./package-facts.ts";
import { satisfies } from "./ranges.ts";

type Added = Extension["dependencies"][number];

/** Gives a package what the extensions add. What it declares itself stands, but a peer can be made optional. */
export function extend(facts: PackageFacts, extensions: readonly Extension[] = []): PackageFacts {
  const { locked } = facts;
  const added = extensions
    .filter(({ target }) => target.name === locked.name)
    .filter(({ target }) => target.range === undefined || satisfies(locked.version, target.range))
    .flatMap(({ dependencies }) => dependencies)
    .filter(({ name }) => name !== locked.name);
  if (added.length === 0) return facts;
  const requirements = new Map(facts.requirements.map((requirement) => [requirement.name, requirement]));
  const peers = new Map(locked.peers);
  for (const { name, kind, spec, optionalPeer } of added) {
    if (requirements.has(name)) continue;
    const peer = peers.get(name);
    if (kind === "peer") {
      peers.set(name, { range: peer?.range ?? spec, optional: optionalPeer || peer?.optional === true });
    } else {
      requirements.set(name, { name, spec, optional: kind === "optional", isExtension: true });
      peers.delete(name);
    }
  }
  return { ...facts, locked: { ...locked, peers }, requirements: [...requirements.values()] };
}

/** The extensions as the lockfile records them. */
export function describeExtensions(extensions: readonly Extension[] = []): Map<string, string> {
  return new Map(
    extensions.map(({ target, dependencies }) => [
      formatSelector(target),
      dependencies.map(describeAdded).sort(compareText).join(", "),
    ]),
  );
}

function describeAdded({ name, kind, spec, optionalPeer }: Added): string {
  if (kind === "prod") return `${name}@${spec}`;
  return `${name}@${spec} (${optionalPeer ? "optional peer" : kind})`;
}

/** The names of the packages whose extensions are not those that the lockfile was solved under. */
export function changedExtensions(
  lockfile: Lockfile,
  extensions: readonly Extension[] | undefined,
): Set<string> {
  const [before, now] = [lockfile.extensions, describeExtensions(extensions)];
  const selectors = [...(before?.keys() ?? []), ...now.keys()];
  const changed = selectors.filter((selector) => before?.get(selector) !== now.get(selector));
  return new Set(changed.map((selector) => splitName(selector).name));
}
