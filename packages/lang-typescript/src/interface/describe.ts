import path from "node:path";
import { type ModuleInterface, type ResolvedPackage, typeId } from "@pkg/compiler";
import { Installed } from "../dependencies/installed.ts";
import { readInterface } from "./exports.ts";
import { Library } from "./library.ts";
import { Symbols } from "./symbols.ts";

const UNTYPED: ModuleInterface = { language: "typescript", exports: [], types: {}, effects: {}, open: true };

/** The interface of an npm package or one of Node's modules, from its declarations. */
export function describe(
  target: ResolvedPackage | { kind: "builtin"; specifier: string },
  importerDir: string,
): ModuleInterface {
  const installed = new Installed();
  const library = new Library(installed, { dir: importerDir });
  const symbols = new Symbols({
    resolve: (specifier, fromFile) => library.resolve(specifier, fromFile),
    read: (file) => library.read(file),
    ambientFiles: [],
  });
  const isPackage = target.kind === "package";
  const specifier = isPackage ? target.name + target.subpath.slice(1) : target.specifier;
  const file = isPackage
    ? installed.typesOf(target, importerDir)
    : library.resolve(specifier, path.join(importerDir, "index.ts"));
  const module = file === undefined ? undefined : symbols.moduleIn(file, specifier);
  const read =
    module &&
    readInterface(module, symbols, {
      idOf: (declaredIn, name) => typeId(library.identityOf(declaredIn), name),
      isOwn: () => false,
      interfacesBehind: (declaredIn) => library.interfacesOf(declaredIn),
    });
  const described = read?.exports.length ? read : UNTYPED;
  return isPackage && installed.isCommonJs(target.dir, target.subpath)
    ? { ...described, commonjs: true }
    : described;
}
