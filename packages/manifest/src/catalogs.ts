import { type Diagnostic, DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";
import type { Catalogs, Dependency, Manifest } from "./model.ts";

type Request = Pick<Dependency, "name" | "spec" | "at">;

const PROTOCOL = "catalog:";

/** The dependency's spec, looked up in the root's catalogs where it is a `catalog:`. */
export function catalogSpec(root: Manifest, dependency: Request): string {
  const found = lookUpCatalog(root.catalogs, dependency);
  if (typeof found !== "string") throw new DiagnosticError(found);
  return found;
}

export function lookUpCatalog(catalogs: Catalogs, { name, spec, at }: Request): string | Diagnostic {
  if (!spec.startsWith(PROTOCOL)) return spec;
  const catalogName = spec.slice(PROTOCOL.length).trim() || "default";
  const catalog = catalogs.get(catalogName);
  const similar = catalog ? didYouMean(name, catalog.keys()) : didYouMean(catalogName, catalogs.keys());
  return (
    catalog?.get(name)?.spec ?? {
      code: "catalog-entry-missing",
      message: `the catalog ${quote(catalogName)} has no entry for ${quote(name)}`,
      at,
      cause: catalog ? "the workspace root does not list it there" : "the workspace root has no such catalog",
      hint: similar ?? "add it to the catalog, or write a range here",
    }
  );
}
