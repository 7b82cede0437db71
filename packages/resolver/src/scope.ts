import path from "node:path";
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

/** Where a bare module name is looked for, after the importer's own folder. */
export function moduleDirs({ dir, searchDirs = [] }: PackageScope): string[] {
  return [path.join(dir, "src"), ...searchDirs, dir];
}

export interface ResolverOptions {
  readonly scope: PackageScope;
  /** The source extensions of every language, with their dots. */
  readonly extensions: readonly string[];
  /** Holds `http/` and its siblings. */
  readonly stdlibDir: string;
  readonly probe: Probe;
}
