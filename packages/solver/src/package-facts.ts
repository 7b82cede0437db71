import { isObject } from "@pkg/data";
import { isSafeBin, type LockedPackage, type PackageSource, type Peer, packageId } from "@pkg/lockfile";
import { isValidPackageName } from "@pkg/manifest";
import type { RawManifest } from "./host.ts";

export interface Requirement {
  /** As it is imported. */
  readonly name: string;
  readonly spec: string;
  readonly optional: boolean;
  /** The project added it, so a path in it starts at the workspace root. */
  readonly isExtension?: boolean;
}

/** What the solver takes from a package's manifest. */
export interface PackageFacts {
  readonly locked: LockedPackage;
  readonly requirements: readonly Requirement[];
  readonly manifest: RawManifest;
  readonly tarballUrl: string | undefined;
}

export interface PackageOrigin {
  readonly name: string;
  readonly version: string;
  readonly source: PackageSource;
  readonly integrity: string | undefined;
}

const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall"];

/** Published manifests hold every kind of mistake, so a field of the wrong type counts as absent. */
export function readFacts(origin: PackageOrigin, manifest: RawManifest): PackageFacts {
  const declared = new Map<string, Requirement>();
  for (const field of ["dependencies", "optionalDependencies"]) {
    for (const [name, spec] of textEntries(manifest[field])) {
      declared.set(name, { name, spec, optional: field === "optionalDependencies" });
    }
  }
  const peers = new Map<string, Peer>();
  const peerMeta = tableOf(manifest.peerDependenciesMeta);
  for (const [name, range] of textEntries(manifest.peerDependencies)) {
    // As in npm, a name that is a dependency too is a dependency.
    if (declared.has(name) || name === origin.name || !isValidPackageName(name)) continue;
    peers.set(name, { range, optional: tableOf(peerMeta[name]).optional === true });
  }
  for (const name of bundledNames(manifest)) declared.delete(name);
  const scripts = tableOf(manifest.scripts);
  const tarball = tableOf(manifest.dist).tarball;
  return {
    locked: {
      id: packageId(origin.name, origin.version, origin.source),
      ...origin,
      os: textList(manifest.os),
      cpu: textList(manifest.cpu),
      libc: textList(manifest.libc),
      bin: readBin(origin.name, manifest.bin),
      hasInstallScript: manifest.hasInstallScript === true || INSTALL_SCRIPTS.some((name) => scripts[name]),
      peers,
    },
    requirements: [...declared.values()],
    manifest,
    tarballUrl: typeof tarball === "string" ? tarball : undefined,
  };
}

export function publishedIntegrity(manifest: RawManifest): string | undefined {
  const { integrity, shasum } = tableOf(manifest.dist);
  if (typeof integrity === "string" && integrity !== "") return integrity;
  if (typeof shasum !== "string" || !/^[\da-f]{40}$/i.test(shasum)) return undefined;
  return `sha1-${Buffer.from(shasum, "hex").toString("base64")}`;
}

function bundledNames(manifest: RawManifest): string[] {
  const bundled = manifest.bundleDependencies ?? manifest.bundledDependencies;
  if (bundled === true) return Object.keys(tableOf(manifest.dependencies));
  return isObject(bundled) ? Object.keys(bundled) : textList(bundled);
}

function readBin(packageName: string, field: unknown): Map<string, string> {
  const entries = typeof field === "string" ? [[packageName, field] as const] : textEntries(field);
  const bin = new Map<string, string>();
  for (const [name, written] of entries) {
    const command = name.slice(name.lastIndexOf("/") + 1);
    const file = written.replaceAll("\\", "/").replace(/^(?:\.?\/)+/, "");
    if (isSafeBin(command, file)) bin.set(command, file);
  }
  return bin;
}

function tableOf(value: unknown): RawManifest {
  return isObject(value) ? value : {};
}

function textEntries(value: unknown): [string, string][] {
  return Object.entries(tableOf(value)).filter(
    (entry): entry is [string, string] => typeof entry[1] === "string",
  );
}

function textList(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}
