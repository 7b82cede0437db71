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
