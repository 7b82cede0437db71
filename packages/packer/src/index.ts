export { isSameRelease } from "./compare.ts";
export { checkPackable, type PackedPackage, packPackage } from "./pack.ts";
export type { RebuildNeeds } from "./package-json.ts";
export { type Member, publishedSpec, runtimeMembers } from "./specs.ts";
