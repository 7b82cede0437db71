import path from "node:path";
import { pathToFileURL } from "node:url";
import type { PackageScope } from "@pkg/resolver";
import type { Compilation } from "../compile/compilation.ts";
import type { ModuleOutputs } from "../compile/output.ts";
import { TESTS_EXPORT } from "../front-end.ts";
import type { GraphModule, ModuleGraph } from "../graph/module.ts";
import type { ProgramModule } from "../program-request.ts";
import { addPythonToProgram } from "../python/files.ts";
import type { OutputFiles } from "./module-files.ts";

/** A shebang line, and the directive that must stay the first statement. */
const PROLOGUE = /^(#!.*\n)?((\s|\/\/.*\n|\/\*([^*]|\*(?!\/))*\*\/)*["']use strict["'];?)?/;

/** Adds the files of a program that runs from a folder of pkg's own, and lists its modules. */
export function describeProgram(
  out: OutputFiles,
  graph: ModuleGraph,
  outputs: ModuleOutputs,
  compilation: Compilation,
): ProgramModule[] {
  const { layout, starts, scope } = compilation;
  out.addGraph(graph, outputs);
  addPythonToProgram(out, graph, compilation);
  if (!out.files.has("package.json")) out.files.set("package.json", '{ "type": "module" }\n');
  return [...graph.modules.values()].map((module) => {
    const source = module.source.path;
    const output = layout.outputPath(module);
    const code = out.files.get(output);
    if (module.kind === "batch" && typeof code === "string")
      out.files.set(output, atSource(code, source, output));
    return {
      source,
      output,
      isScript: module.kind === "batch",
      runsInPlace: runsInPlace(module, scope),
      hasTests: outputs.get(source)?.bindings.includes(TESTS_EXPORT) ?? false,
      launcher: starts.has(source)
        ? out.addLauncher(module, layout.launcherPath(module), launcherPrelude(module))
        : undefined,
    };
  });
}

/** Whether Node takes the source as it stands, and finds each import where the resolver did. */
function runsInPlace(module: GraphModule, { manifest }: PackageScope): boolean {
  if (module.kind !== "batch" || !module.scanned.runsInPlace) return false;
  // Python's settings reach a program only through its compiled folder.
  if (manifest?.python) return false;
  if (module.source.encoding.name !== "utf-8") return false;
  const guessesExtensions = module.scanned.outputExtension === ".cjs";
  return module.links.every(({ request, resolution }) => {
    if (resolution.kind === "package") return manifest !== undefined;
    if (resolution.kind !== "file" || guessesExtensions) return true;
    return path.resolve(module.source.path, "..", request.target) === resolution.path;
  });
}

function launcherPrelude({ source }: GraphModule): string {
  return [
    'process[Symbol.for("pkg.launcher")] = process.argv[1];',
    `process.argv[1] = ${JSON.stringify(source.path)};`,
  ].join("\n");
}

/** Tells a module that it is where its source is, so that it finds the data files beside it. */
function atSource(code: string, source: string, output: string): string {
  const isCommonJs = output.endsWith(".cjs");
  if (!(isCommonJs ? /\b__(dir|file)name\b/ : /\bimport\.meta\b/).test(code)) return code;
  const place = { url: pathToFileURL(source).href, filename: source, dirname: path.dirname(source) };
  const statement = isCommonJs
    ? `__filename = ${JSON.stringify(place.filename)}; __dirname = ${JSON.stringify(place.dirname)};`
    : `Object.assign(import.meta, ${JSON.stringify(place)});`;
  // On the same line, so that the source map still holds.
  return code.replace(PROLOGUE, (prologue) => `${prologue};${statement}`);
}
