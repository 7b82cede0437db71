import { isObject } from "@pkg/data";
import { isVersion } from "@pkg/lockfile";
import { selectsName } from "@pkg/manifest";
import type { PackageMetadata, RawManifest } from "./host.ts";
import { isAnyVersion, newestFirst, parseRange, parseVersion, satisfies, tolerates } from "./ranges.ts";
import type { PickPolicy } from "./request.ts";
import type { RegistrySpec } from "./spec.ts";

export interface PickOptions extends PickPolicy {
  /** A further condition on the version. */
  readonly accepts?: ((version: string) => boolean) | undefined;
}

function entryOf(table: unknown, key: string): unknown {
  return isObject(table) && Object.hasOwn(table, key) ? table[key] : undefined;
}

export function publishedManifest(metadata: PackageMetadata, version: string): RawManifest | undefined {
  const manifest = entryOf(metadata.versions, version);
  return isObject(manifest) && isVersion(version) ? manifest : undefined;
}

/** A version that is already pinned stays usable after it is yanked. */
export function pinnedManifest(metadata: PackageMetadata, version: string): RawManifest | undefined {
  const yanked = entryOf(metadata.yanked, version);
  return publishedManifest(metadata, version) ?? (isObject(yanked) ? yanked : undefined);
}

export function taggedVersion(metadata: PackageMetadata, tag: string): string | undefined {
  const version = entryOf(metadata["dist-tags"], tag);
  return typeof version === "string" ? version : undefined;
}

/** The range of Node versions that a package asks for, if this one is outside it. */
export function unmetEngine(manifest: RawManifest, nodeVersion: string | undefined): string | undefined {
  const range = entryOf(manifest.engines, "node");
  if (nodeVersion === undefined || typeof range !== "string" || !parseRange(range)) return undefined;
  return tolerates(nodeVersion, range) ? undefined : range;
}

/**
 * Chooses as npm does: the `latest` tag when it fits, and otherwise the highest version that fits,
 * preferring one that runs on this Node, then one that is not deprecated.
 */
export function pickVersion(
  metadata: PackageMetadata,
  spec: RegistrySpec,
  options: PickOptions = {},
): string | undefined {
  const isEligible = (version: string): boolean =>
    publishedManifest(metadata, version) !== undefined &&
    (isOldEnough(metadata, version, options.publishedBefore) || isExempt(spec.name, version, options)) &&
    (options.accepts?.(version) ?? true);
  if (spec.kind === "tag") {
    const tagged = taggedVersion(metadata, spec.tag);
    if (tagged === undefined || isEligible(tagged)) return tagged;
    if (!publishedManifest(metadata, tagged)) return undefined;
    return pickVersion(metadata, { kind: "range", name: spec.name, range: `<=${tagged}` }, options);
  }
  const { range } = spec;
  if (isEligible(range)) return range;
  const drawbacks = (version: string): number => {
    const manifest = publishedManifest(metadata, version) ?? {};
    return (unmetEngine(manifest, options.nodeVersion) ? 2 : 0) + (manifest.deprecated ? 1 : 0);
  };
  const latest = taggedVersion(metadata, "latest");
  const latestFits =
    latest !== undefined && (isAnyVersion(range) || satisfies(latest, range)) && isEligible(latest);
  if (latestFits && drawbacks(latest) === 0) return latest;

  let best: string | undefined;
  let leastDrawbacks = Number.POSITIVE_INFINITY;
  for (const version of fittingVersions(metadata, range)) {
    if (!isEligible(version)) continue;
    const count = drawbacks(version);
    if (count < leastDrawbacks) [best, leastDrawbacks] = [version, count];
    if (count === 0) break;
  }
  return best ?? (latestFits ? latest : undefined);
}

/** Highest first. */
function fittingVersions(metadata: PackageMetadata, range: string): string[] {
  // Popular packages have thousands of versions, and most can be ruled out without being parsed.
  const admitsPrereleases = /\d-?[a-zA-Z]|\d-\d/.test(range);
  const major = /^[\^~]?(\d+)(?:\.[\dx*]+){0,2}$/.exec(range)?.[1];
  const prefix = major === undefined ? "" : `${Number(major)}.`;
  return versionsOf(metadata)
    .filter((version) => version.startsWith(prefix) && (admitsPrereleases || !/^[\d.]+-/.test(version)))
    .filter((version) => satisfies(version, range))
    .sort(newestFirst);
}

const listedVersions = new WeakMap<PackageMetadata, readonly string[]>();

/** A lazily parsed table is slow to list, and a popular package is picked from many times. */
function versionsOf(metadata: PackageMetadata): readonly string[] {
  const versions = listedVersions.get(metadata) ?? Object.keys(metadata.versions ?? {});
  listedVersions.set(metadata, versions);
  return versions;
}

function isExempt(name: string, version: string, { exemptFromAge = [] }: PickPolicy): boolean {
  return exemptFromAge.some(
    (selector) =>
      selectsName(selector, name) && (selector.range === undefined || satisfies(version, selector.range)),
  );
}

/** A version with no date passes: some registries keep none. */
function isOldEnough(metadata: PackageMetadata, version: string, before: Date | undefined): boolean {
  return before === undefined || !(Date.parse(String(entryOf(metadata.time, version))) > before.getTime());
}

/** Highest first. */
export function publishedVersions(metadata: PackageMetadata): string[] {
  return Object.keys(metadata.versions ?? {})
    .filter((version) => publishedManifest(metadata, version) && parseVersion(version))
    .sort(newestFirst);
}
