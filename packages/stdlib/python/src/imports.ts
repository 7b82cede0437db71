// These serve code that pkg did not compile. A compiled package gets the same functions, bound to its settings.
import { bind } from "./bind.ts";
import type { Module } from "./model.ts";
import type { BridgeError, Result } from "./result.ts";

const unbound = bind(undefined);

/**
 * Loads an installed module, such as `numpy` or `os.path`.
 * @effects python
 */
export function importInstalled(name: string): Module {
  return unbound.import(name);
}

/**
 * Loads a module from the package's python/ folder.
 * @effects python
 */
export function importUserModule(name: string): Module {
  return unbound.importUserModule(name);
}

/**
 * As `import`, with any failure as an `Err`.
 * @effects python
 */
export function tryImport(name: string): Result<Module, BridgeError> {
  return unbound.tryImport(name);
}

/**
 * As `importUserModule`, with any failure as an `Err`.
 * @effects python
 */
export function tryImportUserModule(name: string): Result<Module, BridgeError> {
  return unbound.tryImportUserModule(name);
}
