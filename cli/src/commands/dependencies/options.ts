import { buildId } from "../../shipped.ts";

export const PROJECT_OPTIONS = {
  filter: { help: "Act on the members that match", value: "SELECTOR", short: "F", multiple: true },
  registry: { help: "The default registry", value: "URL" },
  offline: { help: "Use only what is in the store and the cache" },
} as const;

/** For the commands that change node_modules. */
export const INSTALL_OPTIONS = {
  ...PROJECT_OPTIONS,
  "ignore-scripts": { help: "Run no install script, even one that is allowed" },
} as const;

export interface InstallExtent {
  readonly "ignore-scripts"?: boolean | undefined;
  readonly prod?: boolean | undefined;
  readonly filter?: readonly string[] | undefined;
  /** Where the filter's paths start. */
  readonly cwd?: string;
}

/** Tells installs of different extents apart, so that one never passes for another. Another compiler needs another too. */
export function stampKey(extent: InstallExtent = {}): string {
  const { prod = false, "ignore-scripts": ignoreScripts = false, filter, cwd } = extent;
  return JSON.stringify([buildId(), prod, ignoreScripts, filter && [cwd, ...filter]]);
}

export function upToDateText(packages: number): string {
  return `Already up to date: ${packages} package${packages === 1 ? "" : "s"}`;
}
