import { type DecodedFile, type Diagnostic, DiagnosticError, hasErrors, quote } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import { type ImportRequest, moduleDirs } from "@pkg/resolver";
import type { Compilation } from "../compile/compilation.ts";
import type { GraphModule, Link, ModuleGraph } from "./module.ts";
import { ModuleReader } from "./module-reader.ts";

/** Reads the given source files and all that they import within the package. */
export async function loadGraph(roots: readonly string[], compilation: Compilation): Promise<ModuleGraph> {
  const modules = new Map<string, GraphModule>();
  const assets = new Set<string>();
  // A set visits what is added to it on the way.
  const files = new Set(roots);
  for (const file of files) {
    if (!compilation.languages.isSource(file)) {
      assets.add(file);
      continue;
    }
    const module = await loadModule(file, compilation);
    modules.set(file, module);
    for (const { resolution } of module.links) if (resolution.kind === "file") files.add(resolution.path);
  }
  return { modules, assets };
}

async function loadModule(file: string, compilation: Compilation): Promise<GraphModule> {
  const { scope, languages, diagnostics } = compilation;
  const identity = { packageName: scope.name, path: portableRelative(scope.dir, file) };
  const found: Diagnostic[] = [];
  const source = readSource(file, compilation, found);
  const frontEnd = await languages.frontEndOf(file);
  let module: GraphModule;
  if (frontEnd) {
    const reader = new ModuleReader(scope, compilation.probe);
    const searchDirs = moduleDirs(scope);
    const dependencies = [...new Set(scope.manifest?.dependencies.map(({ name }) => name))].sort();
    const parsed = frontEnd.parse(source, { files: reader, searchDirs, dependencies });
    if (found.length === 0) found.push(...parsed.diagnostics);
    const links = link(frontEnd.imports(parsed.tree), file, compilation, found);
    module = {
      kind: "module",
      frontEnd,
      tree: parsed.tree,
      reader,
      faults: found,
      identity,
      source,
      links,
      broken: hasErrors(found),
    };
  } else {
    const scanned = (await compilation.session()).scan(source);
    found.push(...scanned.diagnostics);
    const links = link(scanned.imports, file, compilation, found);
    module = { kind: "batch", scanned, identity, source, links, broken: hasErrors(found) };
  }
  diagnostics.push(...found);
  return module;
}

/** A file that cannot be read counts as empty, so that the other modules are still checked. */
function readSource(file: string, { probe }: Compilation, found: Diagnostic[]): DecodedFile {
  try {
    const source = probe.readText(file);
    if (source) return source;
    found.push({ code: "module-not-found", message: `cannot find ${file}`, hint: "check the path" });
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    found.push(...error.diagnostics);
  }
  return { path: file, text: "", encoding: { name: "utf-8", byteOrderMark: false } };
}

function link(
  requests: readonly ImportRequest[],
  importer: string,
  { resolver, languages, published }: Compilation,
  found: Diagnostic[],
): Link[] {
  const takesAssets = languages.isBatchSource(importer);
  // Such an import is mostly of types, and is erased. Any other fails where it did under the publisher's build.
  const forgivesMissing = published && languages.isBatchSource(importer);
  return requests.flatMap((request) => {
    const resolution = resolver.resolve(request, request.at.source.path);
    if ("code" in resolution) {
      if (!request.optional && !forgivesMissing) found.push(resolution);
      return [];
    }
    if (resolution.kind === "file" && !takesAssets && !languages.isSource(resolution.path)) {
      found.push({
        code: "unknown-language",
        message: `${quote(request.target)} is not a source file`,
        at: request.at,
        cause: `pkg compiles ${languages.extensions.join(", ")}`,
        hint: "read a data file with `@stdlib/io` instead",
      });
      return [];
    }
    return [{ request, resolution }];
  });
}
