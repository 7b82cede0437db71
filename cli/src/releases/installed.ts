import path from "node:path";
import {
  INTERFACE_FORMAT_VERSION,
  isModuleInterface,
  type PackageInterface,
  refuseNewerInterface,
} from "@pkg/compiler";
import { type JsonObject, objectOf, parseObject, stringOf } from "@pkg/data";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isInside, readTextFile } from "@pkg/files";
import semver from "semver";

/** A package in a folder from which its dependencies can be found. */
export interface InstalledPackage {
  readonly dir: string;
  readonly name: string;
  readonly version: string;
  readonly commands: readonly string[];
  /** Only where pkg compiled it. */
  readonly interface: PackageInterface | undefined;
}

export function readInstalled(dir: string): InstalledPackage {
  const json = readJson(path.join(dir, "package.json"));
  const name = stringOf(json.name) ?? path.basename(dir);
  const commands =
    typeof json.bin === "string" ? [path.posix.basename(name)] : Object.keys(objectOf(json.bin));
  const file = interfaceFileOf(dir);
  const version = semver.clean(stringOf(json.version) ?? "") ?? "0.0.0";
  return {
    dir,
    name,
    version,
    commands,
    interface: file ? readInterface({ dir, name, version }, file) : undefined,
  };
}

/** Where the package.json in `dir` is one that pkg generated. */
export function interfaceFileOf(dir: string): string | undefined {
  const relative = stringOf(objectOf(readJson(path.join(dir, "package.json")).pkg).interface);
  return relative === undefined ? undefined : path.resolve(dir, relative);
}

function readInterface(
  { dir, name, version }: Pick<InstalledPackage, "dir" | "name" | "version">,
  file: string,
): PackageInterface {
  const { formatVersion, entries } = isInside(dir, file) ? readJson(file) : ({} as JsonObject);
  const label = quote(`${name}@${version}`);
  refuseNewerInterface(`${name}@${version}`, formatVersion);
  const modules = objectOf(entries) as PackageInterface["entries"];
  if (entries && Object.values(modules).every(isModuleInterface))
    return { formatVersion: INTERFACE_FORMAT_VERSION, name, entries: modules };
  throw new DiagnosticError({
    code: "interface-damaged",
    message: `the interface of ${label} cannot be read`,
    hint: "compare with another version",
  });
}

function readJson(file: string): JsonObject {
  return parseObject(readTextFile(file)?.text ?? "") ?? {};
}
