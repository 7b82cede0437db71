export {
  type DeclaredFile,
  type Dependency,
  type DependencyKind,
  isCompiledPackage,
  type Manifest,
  type Workspace,
} from "./model.ts";
export { isStdlibName } from "./stdlib.ts";
