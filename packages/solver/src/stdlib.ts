import { type Diagnostic, quote } from "@pkg/diagnostics";
import minVersion from "semver/ranges/min-version.js";
import { newestFirst, satisfies } from "./ranges.ts";
import type { RegistrySpec } from "./spec.ts";

/**
 * The version to lock. The library only grows, so a later copy stands in for an earlier pin; the pin is
 * what gets locked, so that the lockfile does not depend on which release of pkg wrote it.
 */
export function stdlibVersion(
  spec: RegistrySpec,
  shipped: string,
  pinned: readonly string[],
): string | undefined {
  if (spec.kind === "tag") return spec.tag === "latest" ? (pinned[0] ?? shipped) : undefined;
  const fitting = [...pinned, shipped].find((version) => satisfies(version, spec.range));
  return fitting ?? minVersion(spec.range, { loose: true })?.version;
}

/** An error if the pin is newer than the shipped copy, and a warning if it is older. */
export function compareStdlib(name: string, pinned: string, shipped: string): Diagnostic | undefined {
  const order = newestFirst(pinned, shipped);
  if (order === 0) return undefined;
  if (order > 0) {
    return {
      code: "stdlib-newer",
      severity: "warning",
      message: `using ${quote(name)} ${shipped}, which ships with this pkg, for the pin on ${pinned}`,
      cause: "the standard library only grows compatibly, so a later one satisfies an older pin",
      hint: `run ${quote(`pkg add ${name}`)} to move the pin`,
    };
  }
  return {
    code: "stdlib-too-old",
    message: `this release of pkg is too old for ${quote(name)} ${pinned}`,
    cause: `the standard library ships inside pkg, and this one has ${shipped}`,
    hint: `upgrade pkg, or run ${quote(`pkg add ${name}`)} to pin ${shipped}`,
  };
}
