import path from "node:path";
import { isObject, type JsonObject, objectOf, parseObject } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import semver from "semver";
import { nestsDeeperThan, pick, textOf } from "../json.ts";
import { badRequest } from "../refusal.ts";
import { withPublishNotes } from "./api-changes.ts";
import { unscoped } from "./names.ts";
import { INSTALL_SCRIPTS } from "./packument.ts";
import type { TarballContents } from "./tarball.ts";

const MAX_NESTING = 64;
const DEPENDENCY_FIELDS = ["dependencies", "optionalDependencies", "peerDependencies"] as const;

/** Facts about the publishing machine, which only the client can know. */
const CLIENT_FIELDS = ["gitHead", "_nodeVersion", "_npmVersion"];

/** Fields that the registry sets itself, besides all that start with an underscore. */
const SERVER_FIELDS = new Set(["dist", "deprecated", "yanked", "maintainers", "readme", "hasInstallScript"]);

/**
 * Gives the manifest to serve. It is the tarball's own, since that is what gets installed;
 * the one that the client sent must agree with it on all that an install acts on.
 */
export function servedManifest(sent: JsonObject, contents: TarballContents): JsonObject {
  const packed = parseObject(contents.manifest);
  if (!packed) throw badRequest("the tarball's package.json is not a JSON object");
  if (nestsDeeperThan(packed, MAX_NESTING)) {
    throw badRequest(`the tarball's package.json nests deeper than ${MAX_NESTING} levels`);
  }
  if (packed.private === true) throw badRequest("the package is marked private");
  for (const field of DEPENDENCY_FIELDS) checkDependencyTable(packed, field);
  const difference = firstDifference(sent, packed, contents);
  if (difference !== undefined) {
    throw badRequest(
      `the manifest that was sent does not match the package.json in the tarball: ${difference} differs`,
      "pack the package again, and publish that",
    );
  }

  const own = Object.entries(packed).filter(([key]) => !key.startsWith("_") && !SERVER_FIELDS.has(key));
  const client = Object.entries(pick(sent, CLIENT_FIELDS)).map(([key, value]) => [key, textOf(value, 100)]);
  const bin = binsOf(hasBinFolder(packed) ? sent : packed);
  return {
    ...Object.fromEntries([...own, ...client]),
    version: sent.version,
    pkg: withPublishNotes(packed.pkg, sent.pkg),
    bin: Object.keys(bin).length > 0 ? bin : undefined,
    hasInstallScript: contents.files.has("binding.gyp") || undefined,
    _hasShrinkwrap: contents.files.has("npm-shrinkwrap.json") || undefined,
  };
}

function checkDependencyTable(manifest: JsonObject, field: string): void {
  const table = manifest[field] ?? {};
  if (isObject(table) && Object.values(table).every((spec) => typeof spec === "string")) return;
  throw badRequest(`${quote(field)} in package.json must map names to ranges`);
}

/** Clients tidy a manifest before they send it, so this compares meanings rather than text. */
function firstDifference(
  sent: JsonObject,
  packed: JsonObject,
  contents: TarballContents,
): string | undefined {
  if (sent.name !== packed.name) return "`name`";
  if (sent.version !== semver.clean(textOf(packed.version), { loose: true })) return "`version`";
  for (const field of DEPENDENCY_FIELDS) {
    const name = differingKey(dependenciesOf(sent, field), dependenciesOf(packed, field), sameSpec);
    if (name !== undefined) return `${quote(name)} in ${quote(field)}`;
  }
  const script = differingKey(installScriptsOf(sent, contents), installScriptsOf(packed, contents));
  if (script !== undefined) return `the script ${quote(script)}`;
  const command = hasBinFolder(packed) ? undefined : differingKey(binsOf(sent), binsOf(packed));
  return command === undefined ? undefined : `${quote(command)} in \`bin\``;
}

function differingKey(
  left: JsonObject,
  right: JsonObject,
  same: (left: unknown, right: unknown) => boolean = Object.is,
): string | undefined {
  return Object.keys({ ...left, ...right }).find((key) => !same(left[key], right[key]));
}

/** Some clients repeat the optional dependencies among the others. */
function dependenciesOf(manifest: JsonObject, field: (typeof DEPENDENCY_FIELDS)[number]): JsonObject {
  const optional = field === "dependencies" ? objectOf(manifest.optionalDependencies) : {};
  return { ...objectOf(manifest[field]), ...optional };
}

/** npm respells the address of a hosted git repository, so only its `OWNER/NAME#REF` is compared. */
function sameSpec(left: unknown, right: unknown): boolean {
  if (typeof left !== "string" || typeof right !== "string") return false;
  const repository = (spec: string): string =>
    spec
      .replace(/\.git(?=#|$)/, "")
      .split(/[:/]/)
      .slice(-2)
      .join("/");
  return (
    left === right || (/^git(hub|lab|\+|:)|^bitbucket:/.test(left) && repository(left) === repository(right))
  );
}

function installScriptsOf(manifest: JsonObject, contents: TarballContents): JsonObject {
  const scripts = INSTALL_SCRIPTS.map((name) => {
    const script = textOf(objectOf(manifest.scripts)[name]).replace(
      /^(\.[/\\])?node_modules[/\\]\.bin[/\\]/,
      "",
    );
    const implied = script === "node-gyp rebuild" && contents.files.has("binding.gyp");
    return [name, implied ? "" : script];
  });
  return Object.fromEntries(scripts);
}

/** With `directories.bin`, it is the client that lists the commands. */
function hasBinFolder(manifest: JsonObject): boolean {
  return manifest.bin === undefined && objectOf(manifest.directories).bin !== undefined;
}

function binsOf({ name, bin }: JsonObject): JsonObject {
  const listed = Array.isArray(bin) ? bin.map((file) => [textOf(file), file]) : Object.entries(objectOf(bin));
  const commands = typeof bin === "string" ? [[unscoped(textOf(name)), bin]] : listed;
  const inside = (file: unknown): string => path.posix.join("/", textOf(file).replaceAll("\\", "/")).slice(1);
  const entries = commands.map(([command, file]) => [path.posix.basename(inside(command)), inside(file)]);
  return Object.fromEntries(entries.filter(([command, file]) => command !== "" && file !== ""));
}
