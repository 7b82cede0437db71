import { quote } from "@pkg/diagnostics";
import { DEPENDENCY_TABLES } from "./dependencies.ts";
import type { Field } from "./field.ts";

export const MANIFEST_VERSION = 1;

/** What a published package.json carries unchanged, by its key in `[package]`. */
export const METADATA_KEYS = {
  description: "description",
  keywords: "keywords",
  license: "license",
  author: "author",
  contributors: "contributors",
  homepage: "homepage",
  repository: "repository",
  bugs: "bugs",
  funding: "funding",
  engines: "engines",
  os: "os",
  cpu: "cpu",
  libc: "libc",
  "side-effects": "sideEffects",
  "publish-config": "publishConfig",
} as const;

const PACKAGE_KEYS = [
  ...["name", "version", "private", "entry", "exports", "bin", "files"],
  ...Object.keys(METADATA_KEYS),
];
/** Tables that pkg.toml has at the top level, and package.json under `pkg`. */
const OWN_TABLES = ["manifest-version", "registries", "install", "tasks", "build", "policy", "ffi"];
const TOP_KEYS = [
  ...["package", "scripts", "workspace", "overrides", "patches", "extensions", "catalog", "catalogs", "bin"],
  ...Object.values(DEPENDENCY_TABLES.toml),
  ...OWN_TABLES,
];
/** Those of a generated package.json, and of an unrelated bundler that uses the same key. */
const FOREIGN_PKG_KEYS = [
  "formatVersion",
  "interface",
  "stdlib",
  "assets",
  "scripts",
  "targets",
  "outputPath",
];

const JSON_KEYS = byPlainSpelling([
  ...Object.values(DEPENDENCY_TABLES.json),
  ...["name", "version", "private", "scripts", "workspaces", "overrides"],
]);
const PNPM_KEYS = byPlainSpelling([
  ...["packages", "catalog", "catalogs", "overrides", "linkWorkspacePackages"],
  ...["patchedDependencies", "packageExtensions"],
  ...["onlyBuiltDependencies", "allowBuilds", "minimumReleaseAge", "minimumReleaseAgeExclude"],
]);

function plainSpelling(key: string): string {
  return key.toLowerCase().replace(/[^a-z]/g, "");
}

function byPlainSpelling(keys: readonly string[]): ReadonlyMap<string, string> {
  return new Map(keys.map((key) => [plainSpelling(key), key]));
}

export function checkPnpmKeys(root: Field): void {
  warnOfMisspeltKeys(root, PNPM_KEYS);
}

export function checkTomlKeys(root: Field): void {
  root.withKeys(TOP_KEYS, (key) => (PACKAGE_KEYS.includes(key) ? "move it under [package]" : undefined));
  root.get("package").withKeys(PACKAGE_KEYS, (key) => {
    if (key === "main") return "did you mean `entry`?";
    return TOP_KEYS.includes(key) ? `${quote(key)} belongs at the top level, above [package]` : undefined;
  });
  root.get("workspace").withKeys(["members", "exclude"]);
}

export function checkJsonKeys(root: Field): void {
  warnOfMisspeltKeys(root, JSON_KEYS);
  const own = root.get("pkg");
  if (FOREIGN_PKG_KEYS.some((key) => own.get(key).present)) return;
  const isInstallKey = (key: string): boolean => /^(allow-?scripts|minimum-?release-?age)$/i.test(key);
  own.withKeys(["entry", "exports", ...OWN_TABLES], (key) =>
    isInstallKey(key) ? 'move it under "pkg": { "install": … }' : undefined,
  );
}

/** These files hold other tools' keys too, so only slips that would lose something are pointed out. */
function warnOfMisspeltKeys(root: Field, known: ReadonlyMap<string, string>): void {
  for (const field of root.children()) {
    const intended = known.get(plainSpelling(field.key));
    // Projects comment a key out by putting `//` or `_` before it.
    if (intended === undefined || intended === field.key || /^[/_#]/.test(field.key)) continue;
    field.warn({
      code: "manifest-unknown-key",
      message: `unknown key ${field.label} is ignored`,
      at: field.keyAt,
      hint: `did you mean ${quote(intended)}?`,
    });
  }
}

/** Says whether this release can read the rest. */
export function checkManifestVersion(field: Field): boolean {
  if (!field.present || field.value === MANIFEST_VERSION) return true;
  if (!Number.isInteger(field.value) || Number(field.value) < 1) {
    field.wrongValue("is not a version of the manifest's format", `write ${MANIFEST_VERSION}, or remove it`);
    return false;
  }
  field.error({
    code: "format-too-new",
    message: "this manifest was written for a later release of pkg",
    cause: `its format is version ${field.value}, and this release reads up to ${MANIFEST_VERSION}`,
    hint: "upgrade pkg",
  });
  return false;
}
