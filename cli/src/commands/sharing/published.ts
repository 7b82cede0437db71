import { type JsonObject, objectOf, stringOf } from "@pkg/data";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isValidPackageName, type RegistryChoice } from "@pkg/manifest";
import type { Packument } from "@pkg/registry-client";
import semver from "semver";
import { usageError } from "../../command.ts";
import type { Session } from "./session.ts";

/** Splits `NAME[@VERSION]`, where the version may be a range or a tag too. */
export function parseTarget(text: string): { name: string; selector: string | undefined } {
  const at = text.indexOf("@", 1);
  const name = at < 0 ? text : text.slice(0, at);
  if (!isValidPackageName(name)) {
    throw usageError(`${quote(name)} is not the name of a package`, "write it like @acme/money");
  }
  return { name, selector: at < 0 ? undefined : text.slice(at + 1) || undefined };
}

export async function requireMetadata(
  session: Session,
  registry: RegistryChoice,
  name: string,
): Promise<Packument> {
  const packument = await session.metadata(registry, name);
  if (packument) return packument;
  throw new DiagnosticError({
    code: "server-not-found",
    message: `${registry.url} has no package ${quote(name)}`,
    hint: "check the name with `pkg search`, and run `pkg login` if it is private",
  });
}

/** Finds a yanked version too. */
export function publishedVersion(packument: Packument | undefined, version: string): JsonObject | undefined {
  const versions = { ...objectOf(packument?.yanked), ...packument?.versions };
  return Object.hasOwn(versions, version) ? objectOf(versions[version]) : undefined;
}

export function noMatchingVersion(name: string, selector: string): DiagnosticError {
  return new DiagnosticError({
    code: "server-not-found",
    message: `no version of ${quote(name)} matches ${quote(selector)}`,
    hint: `${quote(`pkg info ${name}`)} lists the versions`,
  });
}

export function sortedVersions(versions: unknown): string[] {
  return semver.sort(Object.keys(objectOf(versions)).filter((version) => semver.valid(version) !== null));
}

export function selectVersion(packument: Packument, selector: string | undefined): string | undefined {
  const offered = sortedVersions(packument.versions);
  const tagged = stringOf(packument["dist-tags"]?.[selector ?? "latest"]);
  if (selector === undefined) return tagged ?? offered.at(-1) ?? sortedVersions(packument.yanked).at(-1);
  return tagged ?? semver.valid(selector) ?? semver.maxSatisfying(offered, selector) ?? undefined;
}
