import Range from "semver/classes/range.js";
import SemVer from "semver/classes/semver.js";

// A graph repeats the same few hundred ranges and versions, and parsing them is most of the work.
const ranges = new Map<string, Range | undefined>();
const versions = new Map<string, SemVer | undefined>();

const LOOSE = { loose: true };
const WITH_PRERELEASES = { loose: true, includePrerelease: true };

function remember<Value>(
  cache: Map<string, Value | undefined>,
  text: string,
  parse: () => Value,
): Value | undefined {
  if (!cache.has(text)) {
    try {
      cache.set(text, parse());
    } catch {
      cache.set(text, undefined);
    }
  }
  return cache.get(text);
}

export function parseRange(text: string): Range | undefined {
  return remember(ranges, text, () => new Range(text, LOOSE));
}

export function parseVersion(text: string): SemVer | undefined {
  return remember(versions, text, () => new SemVer(text, LOOSE));
}

export function satisfies(version: string, range: string): boolean {
  const parsed = parseVersion(version);
  return parsed !== undefined && (version === range || (parseRange(range)?.test(parsed) ?? false));
}

/** For a version that someone has already chosen, where being a prerelease is no objection. */
export function tolerates(version: string, range: string): boolean {
  if (satisfies(version, range)) return true;
  const parsed = parseVersion(version);
  if (!parsed?.prerelease.length || !parseRange(range)) return false;
  return new Range(range, WITH_PRERELEASES).test(version);
}

export function isAnyVersion(range: string): boolean {
  return range === "*" || range === "";
}

export function intersects(a: string, b: string): boolean {
  const [first, second] = [parseRange(a), parseRange(b)];
  return first !== undefined && second !== undefined && first.intersects(second, LOOSE);
}

/** For sorting valid versions, highest first. Versions that differ only in build metadata have an order too. */
export function newestFirst(a: string, b: string): number {
  const [first, second] = [parseVersion(a), parseVersion(b)];
  return first && second ? second.compare(first) || second.compareBuild(first) : 0;
}
