import type { CatalogEntry, Catalogs } from "../model.ts";
import { readSpec } from "./dependencies.ts";
import type { Field } from "./field.ts";
import { hasPackageKey } from "./identity.ts";

/** Each holder may have `catalog` and `catalogs`. A later holder's entries win. */
export function readCatalogs(holders: readonly Field[]): Catalogs {
  const catalogs = new Map<string, Map<string, CatalogEntry>>();
  const add = (name: string, table: Field): void => {
    for (const entry of table.children().filter((child) => hasPackageKey(child))) {
      const spec = readSpec(entry);
      if (spec?.startsWith("catalog:")) entry.wrongValue("refers to a catalog itself", "write a range here");
      if (spec === undefined) continue;
      catalogs.set(name, (catalogs.get(name) ?? new Map()).set(entry.key, { spec, at: entry.at }));
    }
  };
  for (const holder of holders) {
    add("default", holder.get("catalog"));
    for (const table of holder.get("catalogs").children()) add(table.key, table);
  }
  return catalogs;
}
