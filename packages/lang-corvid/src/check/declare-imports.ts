import type { Name } from "../syntax/ast.ts";
import { resolve, UNKNOWN } from "../types/model.ts";
import { INVALID } from "./build.ts";
import { ImportedNames } from "./imported-names.ts";
import type { ModuleScope } from "./module-scope.ts";
import type { ImportedMeanings } from "./symbols.ts";

/** A name that an import has brought into the module. */
export interface ImportedItem {
  readonly module: ImportedNames;
  readonly alias: Name;
  readonly meanings: ImportedMeanings;
}

/** So that each use of a name whose import failed is not a further error. */
const FAILED: ImportedMeanings = {
  exports: [],
  value: { kind: "constant", reference: INVALID },
  type: UNKNOWN,
};

export function declareImports(scope: ModuleScope): ImportedItem[] {
  for (const declaration of scope.module.imports) {
    const imported = scope.context.importOf(declaration.request);
    scope.types.add(imported.interface);
    for (const [id, effect] of Object.entries(imported.interface.effects)) scope.effects.set(id, effect);
    scope.imports.push(new ImportedNames(declaration, imported, scope.types));
  }
  return scope.imports.flatMap((module) => {
    const { alias, items = [] } = module.declaration;
    if (alias) scope.define(alias, "value", { kind: "module", names: module });
    return items.map((item) => {
      const meanings = module.find(item.name, scope.reporter) ?? FAILED;
      for (const sort of ["value", "type", "effect", "approval"] as const) {
        if (meanings[sort] !== undefined) scope.define(item.alias, sort, meanings[sort]);
      }
      return { module, alias: item.alias, meanings };
    });
  });
}

/** The variants of an imported sum are part of it, so they come along unless their names are taken. */
export function declareImportedVariants(scope: ModuleScope, items: readonly ImportedItem[]): void {
  for (const { meanings } of items) {
    const sum = resolve(meanings.type ?? UNKNOWN);
    if (sum.kind !== "sum") continue;
    for (const variant of sum.variants)
      scope.defineIfFree(variant.name, "value", { kind: "variant", sum, variant });
  }
}
