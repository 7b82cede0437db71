export { catalogSpec } from "./catalogs.ts";
export {
  type BuildOptions,
  type CatalogEntry,
  type Catalogs,
  type DeclaredFile,
  type Dependency,
  type DependencyKind,
  type InstallOptions,
  isCompiledPackage,
  type Manifest,
  type Override,
  type ParentSelector,
  type Selector,
  type Task,
  type Workspace,
} from "./model.ts";
export { isValidNewPackageName, isValidPackageName, selectsName, suggestPackageName } from "./names.ts";
export { toPackageJson } from "./package-json.ts";
export { MANIFEST_NAMES, readManifest } from "./read.ts";
export { pkgHome } from "./settings/home.ts";
export type {
  Credentials,
  NetworkSettings,
  RegistryChoice,
  Settings,
  SettingsRequest,
} from "./settings/model.ts";
export { isStdlibName } from "./stdlib.ts";
export { findWorkspace, loadWorkspace, replaceManifest } from "./workspace.ts";
