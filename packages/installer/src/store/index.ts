export { type PruneReport, pruneStore } from "./prune.ts";
export { type DamagedPackage, type VerifyReport, verifyStore } from "./verify.ts";
