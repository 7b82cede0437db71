// Version numbers by npm's caret rules: a breaking change must leave `^OLD`, and anything else may stay in it.
import semver from "semver";
import type { ApiDiff, Impact } from "./model.ts";

/** The part of a version that goes up. */
export type Bump = "major" | "minor" | "patch";

type Changes = Pick<ApiDiff, "changes">;

/** Of the worst change; `undefined` where there is none. */
export function impactOf({ changes }: Changes): Impact | undefined {
  return changes.some(({ impact }) => impact === "breaking") ? "breaking" : changes[0]?.impact;
}

export function leastBump(from: string, diff: Changes): Bump {
  const impact = impactOf(diff);
  if (semver.major(from) === 0) return impact === "breaking" && semver.minor(from) > 0 ? "minor" : "patch";
  if (impact === undefined) return "patch";
  return impact === "breaking" ? "major" : "minor";
}

/** The lowest release that may follow `from`. */
export function leastVersion(from: string, diff: Changes): string {
  return new semver.SemVer(from).inc(leastBump(from, diff)).version;
}

/** A prerelease is judged as the release that it leads to. */
export function isEnoughBump(from: string, to: string, diff: Changes): boolean {
  const { major, minor, patch } = new semver.SemVer(to);
  return semver.gte(`${major}.${minor}.${patch}`, leastVersion(from, diff));
}

/** What `version` is compared with: the highest release below it. Leave yanked versions out of `offered`. */
export function baselineOf(version: string, offered: readonly string[]): string | undefined {
  const earlier = offered.filter(
    (each) => semver.valid(each) !== null && semver.prerelease(each) === null && semver.lt(each, version),
  );
  return semver.rsort(earlier)[0];
}

/** What has to be assumed of two versions that could not be compared. */
export const UNKNOWN_CHANGES: Changes = {
  changes: [{ kind: "changed", entry: ".", impact: "breaking", reason: "may have changed in any way" }],
};

export interface Published {
  readonly offered: readonly string[];
  /** With the yanked ones. */
  readonly taken: readonly string[];
}

/** `version`, or else the first one after it that is not `taken`. A prerelease stays one. */
export function firstFreeVersion(version: string, taken: readonly string[]): string {
  const used = new Set(taken);
  const candidate = new semver.SemVer(version);
  while (used.has(candidate.version)) candidate.inc(candidate.prerelease.length > 0 ? "prerelease" : "patch");
  return candidate.version;
}

/**
 * The version for a package at `current` that has changed, which is `current` if that is free and high enough.
 * `diff` is from the baseline of the first free version.
 */
export function nextVersion(current: string, { offered, taken }: Published, diff: Changes): string {
  const free = firstFreeVersion(current, taken);
  const from = baselineOf(free, offered);
  if (from === undefined || isEnoughBump(from, free, diff)) return free;
  const least = firstFreeVersion(leastVersion(from, diff), taken);
  const [name] = semver.prerelease(current) ?? [];
  if (name === undefined) return least;
  return firstFreeVersion(typeof name === "string" ? `${least}-${name}.0` : `${least}-0`, taken);
}
