import path from "node:path";
import { sortedEntries } from "@pkg/data";
import { readCacheFile } from "@pkg/files";
import { type DeclaredFile, type Manifest, toPackageJson } from "@pkg/manifest";
import type { Compilation } from "../compile/compilation.ts";
import type { ModuleOutputs } from "../compile/output.ts";
import type { GraphModule, ModuleGraph } from "../graph/module.ts";
import {
  INTERFACE_FORMAT_VERSION,
  type InferredEffects,
  type ModuleInterface,
  type PackageInterface,
} from "../interface/model.ts";
import { viewOf } from "../interface/visibility.ts";
import { BIN_FOLDER, declarationsPath, TYPES_SUBPATH, urlPath } from "./layout.ts";
import type { OutputFiles } from "./module-files.ts";
import { stdlibUsed } from "./support.ts";

/** The version of the `pkg` key in a generated package.json, and of docs.json. */
const PACKAGE_FORMAT_VERSION = 1;

interface BuiltPackage {
  readonly manifest: Manifest;
  readonly graph: ModuleGraph;
  readonly outputs: ModuleOutputs;
  readonly inferred: ReadonlyMap<string, InferredEffects>;
}

interface EntryTarget {
  readonly types?: string;
  readonly default: string;
}

/** Adds what makes the compiled modules a package: package.json, interface.json, docs.json and facades. */
export function addPackageFiles(out: OutputFiles, built: BuiltPackage, compilation: Compilation): void {
  const { manifest, graph, outputs } = built;
  const moduleOf = (file: DeclaredFile): GraphModule | undefined =>
    graph.modules.get(path.join(manifest.dir, file.path));
  const exports: Record<string, EntryTarget> = {};
  const entries: Record<string, ModuleInterface> = {};
  const docs: Record<string, Record<string, string>> = {};
  for (const [subpath, declared] of sortedEntries(manifest.entries)) {
    const module = moduleOf(declared);
    const output = module && outputs.get(module.source.path);
    if (!module || !output?.interface) continue;
    const view = viewOf(output.interface, "public");
    const hidesSomething =
      module.kind === "module" && view.interface.exports.length !== output.interface.exports.length;
    const file =
      hidesSomething || view.bindings.size > 0
        ? out.addFacade(module, output, "public", view)
        : compilation.layout.outputPath(module);
    const types = out.files.has(declarationsPath(file)) ? { types: `./${declarationsPath(file)}` } : {};
    exports[subpath] = { ...types, default: `./${urlPath(file)}` };
    entries[subpath] = { ...view.interface, inferred: built.inferred.get(subpath) };
    docs[subpath] = docsOf(view.interface);
  }
  const bin = [...manifest.bin].flatMap(([name, declared]) => {
    const module = moduleOf(declared);
    return module ? [[name, `./${out.addLauncher(module, `${BIN_FOLDER}/${name}.js`)}`]] : [];
  });

  const packageJson = {
    ...toPackageJson(manifest),
    type: "module",
    main: exports["."]?.default,
    types: exports["."]?.types,
    exports: { ...exports, [`./${TYPES_SUBPATH}/*`]: { types: "./*" }, "./package.json": "./package.json" },
    bin: bin.length > 0 ? Object.fromEntries(bin) : undefined,
    pkg: {
      formatVersion: PACKAGE_FORMAT_VERSION,
      interface: "./interface.json",
      stdlib: stdlibVersions(graph),
    },
  };
  const name = compilation.scope.name;
  const packageInterface: PackageInterface = { formatVersion: INTERFACE_FORMAT_VERSION, name, entries };
  const origin = path.basename(manifest.source.path);
  out.add("package.json", `${JSON.stringify(packageJson, null, 2)}\n`, origin);
  out.add("interface.json", `${JSON.stringify(packageInterface, withoutDocs)}\n`, origin);
  out.add(
    "docs.json",
    `${JSON.stringify({ formatVersion: PACKAGE_FORMAT_VERSION, entries: docs })}\n`,
    origin,
  );
}

function withoutDocs(this: object, key: string, value: unknown): unknown {
  return key === "doc" && "visibility" in this ? undefined : value;
}

function docsOf({ exports }: ModuleInterface): Record<string, string> {
  return Object.fromEntries(exports.flatMap(({ name, doc }) => (doc ? [[name, doc]] : [])));
}

function stdlibVersions(graph: ModuleGraph): Record<string, string | undefined> {
  const versions = [...stdlibUsed(graph)].map(([name, dir]) => {
    const packageJson = readCacheFile(path.join(dir, "package.json")) as { version?: string } | undefined;
    return [name, packageJson?.version];
  });
  return Object.fromEntries(versions);
}
