export { catalogSpec } from "./catalogs.ts";
export { type EditedManifest, editManifest, type ManifestEdit } from "./edits/edit.ts";
export { BUILT_IN_EFFECTS, DECLARED_PREFIX, isEffectName, spellEffect, UNKNOWN_EFFECT } from "./effects.ts";
export {
  type BuildOptions,
  type CatalogEntry,
  type Catalogs,
  type DeclaredFile,
  type Dependency,
  type DependencyKind,
  type Extension,
  hasOwnCommand,
  type InstallOptions,
  isCompiledPackage,
  type Manifest,
  type NamedEffect,
  type Override,
  type ParentSelector,
  type Patch,
  type Policy,
  type PolicyException,
  type PythonOptions,
  type Selector,
  type Task,
  type Workspace,
} from "./model.ts";
export {
  formatSelector,
  isValidNewPackageName,
  isValidPackageName,
  selectsName,
  suggestPackageName,
} from "./names.ts";
export { toPackageJson } from "./package-json.ts";
export { parseDurationMs, parseSizeBytes } from "./quantities.ts";
export { MANIFEST_NAMES, readManifest } from "./read.ts";
export type { MemberEdges, MemberGraph, SelectOptions } from "./select.ts";
export { memberFinder, memberGraph, memberName, reachableMembers, selectPackages } from "./select.ts";
export { pkgHome } from "./settings/home.ts";
export { loadSettings } from "./settings/load.ts";
export type {
  Credentials,
  NetworkSettings,
  RegistryChoice,
  Settings,
  SettingsRequest,
} from "./settings/model.ts";
export { removeToken, saveToken } from "./settings/token-file.ts";
export { isStdlibName, STDLIB_NAMES } from "./stdlib.ts";
export { isTable, type Table } from "./syntax/document.ts";
export { findWorkspace, loadWorkspace, replaceManifest } from "./workspace.ts";
