export { isSameGraph, withEffects } from "./effects.ts";
export { loadForeignPins } from "./foreign/load.ts";
export { closureDigest, instanceAt, narrowTo, reachableInstances, withPackages } from "./graph.ts";
export {
  isSafeBin,
  isVersion,
  packageId,
  sourceOf,
  splitName,
} from "./identity.ts";
export {
  type Edge,
  EMPTY_LOCKFILE,
  type Importer,
  type ImporterDependency,
  type Instance,
  LOCKFILE_NAME,
  type LockedPackage,
  type Lockfile,
  type PackageSource,
  type Peer,
  type Pin,
} from "./model.ts";
export { parseLockfile } from "./parse.ts";
export { type PinnedEdge, Pins } from "./pins.ts";
export { interpretLockfile, loadLockfile, readLockfile, type StoredLockfile } from "./read.ts";
export { fitsPlatform, type Platform, type Selection, selectInstalled, selectPortable } from "./select.ts";
export { formatLockfile } from "./write.ts";
