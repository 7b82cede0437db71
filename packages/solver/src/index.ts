export { Catalogue } from "./catalogue.ts";
export type { FetchedSource, PackageMetadata, RawManifest, SolverHost, SourceRequest } from "./host.ts";
export { fromRoot } from "./members.ts";
export { publishedIntegrity } from "./package-facts.ts";
export { choosePatch } from "./patches.ts";
export { pickVersion, pinnedManifest } from "./pick.ts";
export { newestFirst, satisfies } from "./ranges.ts";
export type {
  ImporterRequest,
  MemberLinking,
  OverrideRule,
  PatchRule,
  PickPolicy,
  Project,
  Solution,
  SolveRequest,
  WantedDependency,
} from "./request.ts";
export { solve } from "./solve.ts";
export { isRegistrySpec, parseSpec, type RegistrySpec, type Spec } from "./spec.ts";
export { type Difference, findDifferences } from "./staleness.ts";
export { compareStdlib } from "./stdlib.ts";
