export { Probe } from "./probe.ts";
export type { ImportRequest, Resolution, ResolvedPackage } from "./request.ts";
export { ModuleResolver } from "./resolver.ts";
export type { PackageScope, ResolverOptions } from "./scope.ts";
