import { isBuiltin } from "node:module";
import { quote } from "@pkg/diagnostics";
import { isStdlibName, isValidNewPackageName } from "@pkg/manifest";
import semver from "semver";
import { badRequest } from "../refusal.ts";

export function checkNewName(name: string): void {
  if (isValidNewPackageName(name) && !isBuiltin(name)) return;
  throw badRequest(
    `${quote(name)} cannot be the name of a package`,
    isBuiltin(name)
      ? "Node has a module of that name: choose another, or add a scope"
      : "use lower-case letters, digits, dots, hyphens and underscores, as in @acme/money",
  );
}

export function checkVersion(version: string): void {
  if (semver.valid(version) === version) return;
  throw badRequest(`${quote(version)} is not a version`, "write it like 1.2.3 or 1.2.3-beta.1");
}

export function checkTag(tag: string): void {
  if (/^[a-zA-Z0-9][\w.-]{0,99}$/.test(tag) && semver.validRange(tag) === null) return;
  throw badRequest(`${quote(tag)} cannot be a tag`, "use a word that is no version range, such as next");
}

/** The standard library counts as having none: the rest of `@stdlib` is other people's, upstream. */
export function scopeOf(name: string): string | null {
  return name.startsWith("@") && !isStdlibName(name) ? name.slice(0, name.indexOf("/")) : null;
}

export function unscoped(name: string): string {
  return name.slice(name.indexOf("/") + 1);
}

export function tarballPath(name: string, version: string): string {
  return `/${name}/-/${unscoped(name)}-${version}.tgz`;
}

/** Clients ask for the file both with and without the scope in its name. */
export function versionInTarballName(name: string, file: string): string | undefined {
  const stem = file.startsWith("@") ? name : unscoped(name);
  if (!file.startsWith(`${stem}-`) || !file.endsWith(".tgz")) return undefined;
  return file.slice(stem.length + 1, -".tgz".length);
}

/** By content, so that racing publishes of one version cannot overwrite each other's bytes. */
export function tarballKey(integrity: string): string {
  const hex = Buffer.from(integrity.slice("sha512-".length), "base64").toString("hex");
  return `tarballs/${hex.slice(0, 2)}/${hex}.tgz`;
}
