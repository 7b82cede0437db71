import { lookUpCatalog } from "../catalogs.ts";
import type { Catalogs, Extension } from "../model.ts";
import { formatSelector, parseSelector } from "../names.ts";
import { DEPENDENCY_TABLES, readDependencies } from "./dependencies.ts";
import type { Field } from "./field.ts";
import { hasPackageKey } from "./identity.ts";

type Added = Extension["dependencies"][number];

/** Of two for the same selector, the one in the later table wins. */
export function readExtensions(tables: readonly Field[], catalogs: Catalogs): Extension[] {
  const bySelector = new Map<string, Extension>();
  for (const field of tables.flatMap((table) => table.children())) {
    const target = parseSelector(field.key);
    if (!hasPackageKey(field, target.name)) continue;
    bySelector.set(formatSelector(target), { target, dependencies: readAdded(field, catalogs) });
  }
  return [...bySelector.values()];
}

function readAdded(field: Field, catalogs: Catalogs): Added[] {
  const isToml = field.syntax === "toml";
  const { prod, optional, peer } = DEPENDENCY_TABLES[isToml ? "toml" : "json"];
  field.withKeys([prod, optional, peer, ...(isToml ? [] : ["peerDependenciesMeta"])]);
  const declared = readDependencies(field)
    .filter(({ kind }) => kind !== "dev")
    .flatMap((dependency): Added[] => {
      const { name, kind, optionalPeer } = dependency;
      const spec = lookUpCatalog(catalogs, dependency);
      return typeof spec === "string" ? [{ name, kind, spec, optionalPeer }] : (field.error(spec) ?? []);
    });
  const madeOptional = field
    .get("peerDependenciesMeta")
    .children()
    .filter((meta) => meta.get("optional").boolean() && !field.get(peer).get(meta.key).present)
    .filter((meta) => hasPackageKey(meta))
    .map(({ key }): Added => ({ name: key, kind: "peer", spec: "*", optionalPeer: true }));
  return [...declared, ...madeOptional];
}
