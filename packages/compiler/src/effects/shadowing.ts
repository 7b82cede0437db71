// Inference follows imports as the resolver answered them. Some layouts let Node load another file instead.
import type { ModuleGraph } from "../graph/module.ts";
import type { Layout } from "../output/layout.ts";

/** Our own folder, which the run-time support is written over, and what changes how Node finds a package. */
const STEERS_IMPORTS = /^_pkg\/|(^|\/)(node_modules\/|package\.json$)/;

/** Whether the output has a file that could stand in for a module or a dependency. */
export function mayBeShadowed({ modules, assets }: ModuleGraph, layout: Layout): boolean {
  const code = [...modules.values()].filter((each) => each.kind === "module" || each.scanned.outputExtension);
  const paths = code.map((module) => folded(layout.outputPath(module)));
  // A manifest that is imported for its version lands in `_root/`, where it steers only the modules beside it.
  const hasOuterModules = code.some(
    (module) => module.kind === "module" && layout.outputPath(module).startsWith("_root/"),
  );
  const data = Array.from(assets, (asset) => folded(layout.assetPath(asset)));
  const steering = [...paths, ...data].filter((file) => STEERS_IMPORTS.test(file));
  if (steering.some((file) => hasOuterModules || !file.startsWith("_root/"))) return true;
  // Sources that differ only in case cannot both be on such a disk, but `Cart.ts` and `cart.cor` can.
  return new Set(paths).size < new Set(code.map(({ source }) => folded(source.path))).size;
}

/** As the file systems of macOS and Windows compare names. */
function folded(file: string): string {
  return file.normalize("NFKC").toUpperCase().toLowerCase();
}
