export { isSameRelease } from "./compare.ts";
export { checkPackable, type PackedFile, type PackedPackage, packPackage } from "./pack.ts";
export { runtimeMembers } from "./specs.ts";
