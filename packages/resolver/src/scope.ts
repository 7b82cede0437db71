import type { Manifest } from "@pkg/manifest";
import type { Probe } from "./probe.ts";

/** The package whose imports are resolved. A lone file has one with no manifest. */
export interface PackageScope {
  readonly name: string;
  readonly dir: string;
  readonly manifest: Manifest | undefined;
  /** The root of its workspace, or else `dir`. */
  readonly workspaceDir: string;
  /** Further folders in which a bare module name is looked for. */
  readonly searchDirs?: readonly string[];
}

export interface ResolverOptions {
  readonly scope: PackageScope;
  /** The source extensions of every language, with their dots. */
  readonly extensions: readonly string[];
  /** Holds `http/` and its siblings. */
  readonly stdlibDir: string;
  readonly probe: Probe;
}
