import { fileURLToPath } from "node:url";
import { readHome } from "./home.ts";
import type { Module } from "./model.ts";
import { importModule } from "./module.ts";
import { type BridgeError, type Result, valueOrThrow } from "./result.ts";
import { Session } from "./session.ts";

export interface Importers {
  import(name: string): Module;
  importUserModule(name: string): Module;
  tryImport(name: string): Result<Module, BridgeError>;
  tryImportUserModule(name: string): Result<Module, BridgeError>;
}

/** For the `_pkg/python.js` that the compiler writes, which gives its own URL. */
export function bind(url: string | undefined): Importers {
  const session = new Session(url === undefined ? undefined : readHome(fileURLToPath(new URL(".", url))));
  const load = (isOwn: boolean, module: string): Result<Module, BridgeError> =>
    importModule({ session, isOwn, module });
  return {
    import: (name) => valueOrThrow(load(false, name)),
    importUserModule: (name) => valueOrThrow(load(true, name)),
    tryImport: (name) => load(false, name),
    tryImportUserModule: (name) => load(true, name),
  };
}
