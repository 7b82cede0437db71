import { buildId } from "../../shipped.ts";

export const PROJECT_OPTIONS = {
  filter: { help: "Act on the members that match", value: "SELECTOR", short: "F", multiple: true },
  registry: { help: "The default registry", value: "URL" },
  offline: { help: "Use only what is in the store and the cache" },
} as const;

export interface InstallExtent {
  readonly prod?: boolean | undefined;
  readonly filter?: readonly string[] | undefined;
  /** Where the filter's paths start. */
  readonly cwd?: string;
}

/** Tells installs of different extents apart, so that one never passes for another. Another compiler needs another too. */
export function stampKey({ prod = false, filter, cwd }: InstallExtent = {}): string {
  return JSON.stringify([buildId(), prod, filter && [cwd, ...filter]]);
}

export function upToDateText(packages: number): string {
  return `Already up to date: ${packages} package${packages === 1 ? "" : "s"}`;
}
