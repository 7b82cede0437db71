import { quote } from "@pkg/diagnostics";
import type { LockedPackage } from "@pkg/lockfile";
import type { Settings } from "@pkg/manifest";
import { derivedKey, integrityKey } from "../store/paths.ts";

export function labelOf({ name, version }: LockedPackage): string {
  return `${name}@${version}`;
}

/** What a build made is kept apart from the bare commit, so that a project that forbids the build never gets it. */
export function gitKey(commit: string, built: boolean): string {
  return derivedKey(built ? "built-commit" : "commit", commit);
}

/** For a package that comes as a tarball. One with no hash is known only by where it came from. */
export function tarballKey(locked: LockedPackage, settings: Settings): string {
  if (locked.integrity !== undefined) return integrityKey(locked.integrity, quote(labelOf(locked)));
  return derivedKey("address", `${settings.registryFor(locked.name).url} ${locked.id}`);
}
