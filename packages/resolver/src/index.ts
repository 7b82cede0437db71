export { splitSpecifier } from "./dependency.ts";
export { Probe } from "./probe.ts";
export type { ImportRequest, Resolution, ResolvedPackage } from "./request.ts";
export { ModuleResolver } from "./resolver.ts";
export { moduleDirs, type PackageScope } from "./scope.ts";
