export type { Descriptor } from "./descriptor.ts";
export { importInstalled as import, importUserModule, tryImport, tryImportUserModule } from "./imports.ts";
export { clearMocks, mock } from "./mocks.ts";
export type { Module } from "./model.ts";
export type { BridgeError, Result } from "./result.ts";
export { typed } from "./typed.ts";
