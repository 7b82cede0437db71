import { type Diagnostic, hasErrors } from "@pkg/diagnostics";
import type { ImportRequest } from "@pkg/resolver";
import { exportedNames, print } from "../emit/print.ts";
import type { ImportedModule } from "../front-end.ts";
import type { ParsedModule } from "../graph/module.ts";
import type { ModuleInterface } from "../interface/model.ts";
import type { Compilation } from "./compilation.ts";
import { digest } from "./module-cache.ts";
import type { ModuleOutput } from "./output.ts";

export interface BoundImport {
  /** Absent for a host that does not exist. */
  readonly specifier: string | undefined;
  /** Absent for the host. */
  readonly imported: ImportedModule | undefined;
}

export type BoundImports = ReadonlyMap<ImportRequest, BoundImport>;

interface CacheEntry {
  readonly output: ModuleOutput;
  readonly warnings: readonly (Omit<Diagnostic, "at"> & { readonly at?: { start: number; end: number } })[];
}

const digests = new WeakMap<ModuleInterface, string>();

function interfaceDigest(moduleInterface: ModuleInterface): string {
  const known = digests.get(moduleInterface) ?? digest(moduleInterface);
  digests.set(moduleInterface, known);
  return known;
}

/** Takes a module's result from the cache, or checks, lowers and prints it. */
export function compileModule(
  module: ParsedModule,
  imports: BoundImports,
  compilation: Compilation,
): { readonly output: ModuleOutput; readonly cached: boolean } {
  const { source } = module;
  const key = cacheKey(module, imports, compilation);
  const entry = compilation.cache.get(key) as CacheEntry | undefined;
  if (entry) {
    const warnings = entry.warnings.map(({ at, ...rest }) =>
      at ? { ...rest, at: { source, ...at } } : rest,
    );
    compilation.diagnostics.push(...warnings);
    return { output: entry.output, cached: true };
  }
  const { output, diagnostics } = translate(module, imports, compilation);
  compilation.diagnostics.push(...diagnostics);
  if (!hasErrors(diagnostics)) {
    const warnings = diagnostics.map(({ at, ...rest }) => ({
      ...rest,
      at: at && { start: at.start, end: at.end },
    }));
    compilation.cache.set(key, { output, warnings } satisfies CacheEntry);
  }
  return { output, cached: false };
}

/** A front end is pure, so this lists all that it is given. */
function cacheKey(module: ParsedModule, imports: BoundImports, compilation: Compilation): string {
  const { path, text } = module.source;
  const bound = [...imports].map(([request, { specifier, imported }]) => [
    request.at.start,
    specifier,
    imported?.samePackage,
    imported && interfaceDigest(imported.interface),
  ]);
  const mode = [compilation.starts.get(path), compilation.testing, compilation.layout.outputPath(module)];
  return digest(module.identity, text, bound, mode);
}

function translate(
  module: ParsedModule,
  imports: BoundImports,
  { starts, testing, layout }: Compilation,
): { output: ModuleOutput; diagnostics: readonly Diagnostic[] } {
  const { frontEnd } = module;
  const result = frontEnd.check(module.tree, {
    module: module.identity,
    start: starts.get(module.source.path),
    testing,
    importOf(request) {
      const imported = imports.get(request)?.imported;
      if (imported === undefined) throw new Error(`${request.target} is not among the module's imports`);
      return imported;
    },
  });
  const { diagnostics } = result;
  const known = { interface: result.interface, declarations: undefined };
  if (hasErrors(diagnostics)) {
    return {
      output: { ...known, code: undefined, mappings: undefined, bindings: [], runtime: [] },
      diagnostics,
    };
  }
  const runtime = new Set<string>();
  const program = frontEnd.lower(result.checked, {
    specifierOf: (request) => imports.get(request)?.specifier,
    runtime(name) {
      runtime.add(name);
      return layout.runtimeSpecifier(module, name);
    },
  });
  return {
    output: { ...known, ...print(program), bindings: exportedNames(program), runtime: [...runtime] },
    diagnostics,
  };
}
