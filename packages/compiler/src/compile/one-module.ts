import { type Diagnostic, hasErrors } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import type { ImportRequest } from "@pkg/resolver";
import { printWithFlow } from "../effects/flow.ts";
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

/** `file` is relative to the package. */
type SavedWarning = Omit<Diagnostic, "at"> & { readonly at?: { file: string; start: number; end: number } };

interface CacheEntry {
  readonly output: ModuleOutput;
  readonly warnings: readonly SavedWarning[];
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
  const key = cacheKey(module, imports, compilation);
  const entry = compilation.cache.get(key) as CacheEntry | undefined;
  if (entry) {
    compilation.diagnostics.push(...entry.warnings.map((warning) => restoreWarning(warning, module)));
    return { output: entry.output, cached: true };
  }
  const { output, diagnostics } = translate(module, imports, compilation);
  compilation.diagnostics.push(...diagnostics);
  if (!hasErrors(diagnostics)) {
    const warnings = diagnostics.map((warning) => saveWarning(warning, compilation.scope.dir));
    compilation.cache.set(key, { output, warnings } satisfies CacheEntry);
  }
  return { output, cached: false };
}

function saveWarning({ at, ...rest }: Diagnostic, packageDir: string): SavedWarning {
  if (at === undefined) return rest;
  return {
    ...rest,
    at: { file: portableRelative(packageDir, at.source.path), start: at.start, end: at.end },
  };
}

function restoreWarning({ at, ...rest }: SavedWarning, module: ParsedModule): Diagnostic {
  if (at === undefined) return rest;
  const source = module.reader.sources.get(at.file) ?? module.source;
  return { ...rest, at: { source, start: at.start, end: at.end } };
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
  return digest(module.identity, text, module.reader.answers, bound, mode, compilation.skipsEffects);
}

function translate(
  module: ParsedModule,
  imports: BoundImports,
  { starts, testing, skipsEffects, layout, scope }: Compilation,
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
  const printed = skipsEffects ? print(program) : printWithFlow(program, linkIndexes(module, imports));
  const sources = printed.sources.map((file) => portableRelative(scope.dir, file || module.source.path));
  return {
    output: { ...known, ...printed, sources, bindings: exportedNames(program), runtime: [...runtime] },
    diagnostics,
  };
}

function linkIndexes({ links }: ParsedModule, imports: BoundImports): Map<string, number> {
  return new Map(links.map(({ request }, index) => [imports.get(request)?.specifier ?? "", index]));
}
