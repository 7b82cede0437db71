import { DiagnosticError, printable, quote } from "@pkg/diagnostics";
import type { Instance } from "@pkg/lockfile";
import { isValidPackageName } from "@pkg/manifest";
import { sha256 } from "../store/paths.ts";

/** Short enough to leave room within Windows's limit on paths. */
const MAX_READABLE_LENGTH = 60;
const HASH_LENGTH = 12;

/**
 * `name@version` where that is all of the instance's identity and means the same on every file system.
 * Otherwise a hash follows it, which keeps apart peers, sources, patches, and names that differ only by case.
 */
export function folderName({ id, package: { name, version, patch = "" } }: Instance): string {
  const plain = `${name}@${version}`;
  const readable = plain.replace("/", "+").replace(/[^\w@+.-]/g, "_");
  const isPortable = /^[a-z\d@/_.-]+$/.test(plain) && plain.length <= MAX_READABLE_LENGTH;
  if (id === plain && patch === "" && isPortable) return readable;
  return `${readable.slice(0, MAX_READABLE_LENGTH)}_${sha256(id + patch).slice(0, HASH_LENGTH)}`;
}

/** Names come from registries and lockfiles, and become paths. */
export function checkName(name: string): void {
  if (isValidPackageName(name)) return;
  throw new DiagnosticError({
    code: "unsafe-package-name",
    message: `${quote(printable(name))} cannot be the name of a package`,
    cause: "it would not be a folder of its own inside node_modules",
    hint: "remove the dependency that brings it in, or restore pkg.lock from version control",
  });
}
