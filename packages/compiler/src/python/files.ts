// What compiled code needs of its package to call Python: the settings, and the python/ folder.
import path from "node:path";
import { portableRelative } from "@pkg/files";
import type { Compilation } from "../compile/compilation.ts";
import type { ModuleGraph } from "../graph/module.ts";
import { PYTHON_BINDING } from "../output/layout.ts";
import type { OutputFiles } from "../output/module-files.ts";
import { stdlibUsed } from "../output/support.ts";
import { PYTHON_PACKAGE, pythonNeedsApproval } from "./interface.ts";

/** @stdlib/python's `home.ts` reads this, in this package and in its dependencies. */
const SETTINGS_FILE = "_pkg/python.json";
const SETTINGS_FORMAT_VERSION = 1;
const SOURCE_FOLDER = "python";
const NOT_SOURCE = /^(\.|__pycache__\/|node_modules\/)|(\.pyc|~)$/;
/** Ends a walk through a loop of links. */
const MAX_FOLDER_DEPTH = 32;

const REEXPORT = 'export * from "./stdlib/python/index.js";\n';
const BINDING = `import { bind } from "./stdlib/python/bind.js";
${REEXPORT}const { import: importInstalled, importUserModule, tryImport, tryImportUserModule } = bind(import.meta.url);
export { importInstalled as import, importUserModule, tryImport, tryImportUserModule };
`;

/** A dist/ carries a copy of the folder, so that it is whole and its dependents see any change to it. */
export function addPythonToPackage(out: OutputFiles, graph: ModuleGraph, compilation: Compilation): void {
  const { scope, probe } = compilation;
  const callsPython = stdlibUsed(graph).has(PYTHON_PACKAGE);
  if (callsPython || scope.manifest?.python) addSettings(out, compilation, { modules: SOURCE_FOLDER });
  if (!callsPython) return;
  out.files.set(PYTHON_BINDING, BINDING);
  out.files.set(PYTHON_BINDING.replace(/\.js$/, ".d.ts"), REEXPORT);
  for (const file of filesUnder(path.join(scope.dir, SOURCE_FOLDER), compilation, 0)) {
    out.files.set(`_pkg/${portableRelative(scope.dir, file)}`, probe.readBytes(file));
  }
}

/** A program uses the folder where it is. It always has settings, which replace those of an earlier run. */
export function addPythonToProgram(out: OutputFiles, graph: ModuleGraph, compilation: Compilation): void {
  const root = compilation.scope.dir;
  addSettings(out, compilation, { root, modules: path.join(root, SOURCE_FOLDER) });
  if (!stdlibUsed(graph).has(PYTHON_PACKAGE)) return;
  out.files.set(PYTHON_BINDING, BINDING);
  // Only so that they are looked at, which is how `--watch` learns of a file.
  filesUnder(path.join(root, SOURCE_FOLDER), compilation, 0);
}

function addSettings(
  out: OutputFiles,
  { scope }: Compilation,
  place: { root?: string; modules: string },
): void {
  const options = scope.manifest?.python;
  const settings = { ...options, effect: undefined, needsApproval: pythonNeedsApproval(options) };
  const content = { formatVersion: SETTINGS_FORMAT_VERSION, name: scope.name, ...place, settings };
  out.files.set(SETTINGS_FILE, `${JSON.stringify(content, null, 2)}\n`);
}

function filesUnder(dir: string, compilation: Compilation, depth: number): string[] {
  const { probe } = compilation;
  const names = depth < MAX_FOLDER_DEPTH ? (probe.list(dir) ?? []) : [];
  const isEnvironment = names.includes("pyvenv.cfg");
  return names.flatMap((name) => {
    const file = path.resolve(dir, name);
    if (isEnvironment || NOT_SOURCE.test(name)) return [];
    if (name.endsWith("/")) return filesUnder(file, compilation, depth + 1);
    return probe.isFile(file) ? [file] : [];
  });
}
