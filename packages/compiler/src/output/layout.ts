import path from "node:path";
import { portableRelative } from "@pkg/files";
import type { PackageScope, ResolvedPackage } from "@pkg/resolver";
import type { GraphModule } from "../graph/module.ts";
import type { Audience } from "../interface/visibility.ts";
import { isPython } from "../python/interface.ts";

export const RUNTIME_FOLDER = "_pkg/runtime";
export const STDLIB_FOLDER = "_pkg/stdlib";
/** Stands in for @stdlib/python, bound to the package's own settings. */
export const PYTHON_BINDING = "_pkg/python.js";
/** The installer links a member's commands here by name, before it is built. */
export const BIN_FOLDER = "_pkg/bin";
/** A subpath for types alone, by which a dependent's declarations name an inferred type from any file. */
export const TYPES_SUBPATH = "_pkg/types";

/**
 * Where each source file goes in the output, which mirrors `src/` if the entries are there and the
 * package's folder otherwise. It depends on the manifest alone, so no edit moves another module.
 */
export class Layout {
  readonly mirrorsSrc: boolean;
  readonly #dir: string;

  constructor({ dir, manifest }: PackageScope) {
    const entries = [...(manifest?.entries.values() ?? [])];
    this.mirrorsSrc = entries.length > 0 && entries.every((entry) => entry.path.startsWith("src/"));
    this.#dir = dir;
  }

  assetPath(file: string): string {
    const relative = portableRelative(this.#dir, file).replace(/(?<=^|\/)\.\.(?=\/)/g, "_up");
    if (!this.mirrorsSrc) return relative;
    return relative.startsWith("src/") ? relative.slice("src/".length) : `_root/${relative}`;
  }

  /** For a file of declarations alone, this is the module that it would declare. */
  outputPath(module: GraphModule): string {
    const asset = this.assetPath(module.source.path);
    if (module.kind === "module") return `${withoutExtension(asset)}.js`;
    const { outputExtension } = module.scanned;
    if (outputExtension === undefined) return asset.replace(/\.d\.([cm]?)ts$/, ".$1js");
    return withoutExtension(asset) + outputExtension;
  }

  facadePath(module: GraphModule, audience: Audience): string {
    return `${withoutExtension(this.outputPath(module))}.${audience}.js`;
  }

  launcherPath(module: GraphModule): string {
    return `${withoutExtension(this.outputPath(module))}.start.js`;
  }

  specifier(importer: GraphModule, outputPath: string): string {
    return relativeSpecifier(this.outputPath(importer), outputPath);
  }

  runtimeSpecifier(importer: GraphModule, name: string): string {
    return this.specifier(importer, `${RUNTIME_FOLDER}/${name}.js`);
  }

  stdlibSpecifier(importer: GraphModule, target: ResolvedPackage, entryFile: string): string {
    if (isPython(target)) return this.specifier(importer, PYTHON_BINDING);
    return this.specifier(importer, path.posix.join(STDLIB_FOLDER, path.basename(target.dir), entryFile));
  }
}

export function declarationsPath(outputPath: string): string {
  return outputPath.replace(/\.([cm]?)js$/, ".d.$1ts");
}

export function relativeSpecifier(from: string, to: string): string {
  const relative = path.posix.relative(path.posix.dirname(`/${from}`), `/${to}`);
  return urlPath(relative.startsWith("../") ? relative : `./${relative}`);
}

/** Node reads a specifier as a URL, in which these characters of a file name mean something else, or nothing. */
export function urlPath(relativePath: string): string {
  return relativePath.replace(/[%#?\\\p{Cc}]/gu, encodeURIComponent);
}

function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.posix.extname(file).length);
}
