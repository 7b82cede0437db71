import type { ModuleInterface, ResolvedPackage } from "@pkg/compiler";

export function describe(
  _target: ResolvedPackage | { kind: "builtin" },
  _importerDir: string,
): ModuleInterface {
  return { language: "typescript", exports: [], types: {}, effects: {}, open: true };
}
