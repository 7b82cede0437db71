import { byText } from "@pkg/data";
import { DEPENDENCY_KINDS, DEPENDENCY_TABLES } from "./fields/dependencies.ts";
import type { Manifest } from "./model.ts";

/**
 * What describes the package, and its dependencies, in npm's spelling and in an order that does not
 * depend on the manifest's. `workspace:` and `catalog:` specs are left for the caller to settle.
 */
export function toPackageJson(manifest: Manifest): Record<string, unknown> {
  const json: Record<string, unknown> = {};
  if (manifest.name !== undefined) json.name = manifest.name;
  if (manifest.version !== undefined) json.version = manifest.version;
  if (manifest.private) json.private = true;
  Object.assign(json, manifest.metadata);
  const sorted = manifest.dependencies.toSorted(byText(({ name }) => name));
  for (const kind of DEPENDENCY_KINDS) {
    const specs = sorted
      .filter((dependency) => dependency.kind === kind)
      .map(({ name, spec }) => [name, spec]);
    if (specs.length > 0) json[DEPENDENCY_TABLES.json[kind]] = Object.fromEntries(specs);
  }
  const optionalPeers = sorted.filter(({ optionalPeer }) => optionalPeer);
  if (optionalPeers.length > 0) {
    json.peerDependenciesMeta = Object.fromEntries(
      optionalPeers.map(({ name }) => [name, { optional: true }]),
    );
  }
  return json;
}
