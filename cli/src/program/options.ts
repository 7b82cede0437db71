import path from "node:path";
import type { Invocation } from "../command.ts";

/** Where modules are looked for and kept, for the commands that compile. */
export const MODULE_PATH_OPTIONS = {
  sources: { help: "Also look for imported modules in this folder", value: "DIR", multiple: true },
  "build-dir": { help: "Keep compiled modules and their cache in this folder", value: "DIR" },
  "base-path": { help: "Take relative paths from this folder, not the working one", value: "DIR" },
  verbose: { help: "Name each module that is compiled again" },
} as const;

export interface ModulePaths {
  readonly base: string;
  readonly searchDirs: readonly string[];
  readonly buildDir: string | undefined;
}

export function modulePaths({ options, cwd }: Invocation<typeof MODULE_PATH_OPTIONS>): ModulePaths {
  const base = path.resolve(cwd, options["base-path"] ?? ".");
  const searchDirs = (options.sources ?? []).map((dir) => path.resolve(base, dir));
  const buildDir = options["build-dir"];
  return {
    base,
    searchDirs: options["base-path"] === undefined ? searchDirs : [...searchDirs, base],
    buildDir: buildDir === undefined ? undefined : path.resolve(base, buildDir),
  };
}
