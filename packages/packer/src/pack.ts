import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { byText } from "@pkg/data";
import { type Diagnostic, DiagnosticError, plural, quote } from "@pkg/diagnostics";
import { readCacheFile } from "@pkg/files";
import { isCompiledPackage, isStdlibName, type Manifest } from "@pkg/manifest";
import semver from "semver";
import { createArchive } from "./archive.ts";
import { listFiles, tarballName } from "./file-list.ts";
import type { PackageJson } from "./manifest-forms.ts";
import { commandFiles, publishedPackageJson, type RebuildNeeds } from "./package-json.ts";
import { looksSecret } from "./secrets.ts";
import { formatSize } from "./size.ts";
import { type Member, publishedSpec } from "./specs.ts";

/** The archive is made in memory. */
const MAX_UNPACKED_BYTES = 1024 ** 3;

interface PackedFile {
  readonly path: string;
  readonly size: number;
}

export interface PackedPackage {
  readonly name: string;
  readonly version: string;
  /** The name that npm would give the tarball. */
  readonly filename: string;
  readonly packageJson: Readonly<PackageJson>;
  /** Sorted. */
  readonly files: readonly PackedFile[];
  readonly tarball: Buffer;
  readonly integrity: string;
  readonly shasum: string;
  readonly warnings: readonly Diagnostic[];
}

/** Throws what `packPackage` would about the manifest, so that a caller need not build first to learn it. */
export function checkPackable(member: Member): { name: string; version: string } {
  const { manifest } = member;
  const { name } = manifest;
  const version = semver.clean(manifest.version ?? "");
  if (name === undefined || version === null) {
    throw new DiagnosticError({
      code: "pack-incomplete",
      message: `this package has no ${name === undefined ? "name" : "version"}`,
      at: { source: manifest.source, start: 0, end: 0 },
      hint: `give it a ${name === undefined ? "name, such as @acme/money" : "version, such as 0.1.0"}`,
    });
  }
  const bundled = manifest.packageJson?.bundleDependencies ?? manifest.packageJson?.bundledDependencies;
  if (bundled === true || (Array.isArray(bundled) && bundled.length > 0)) {
    throw new DiagnosticError({
      code: "pack-unsupported",
      message: `${quote(name)} has bundled dependencies, which pkg does not pack`,
      hint: "remove `bundleDependencies`, or publish this package with npm",
    });
  }
  for (const dependency of manifest.dependencies) publishedSpec(member, dependency);
  return { name, version };
}

/** Is given the files chosen so far. Gives `undefined` for a package that installers take as it is. */
type NeedsFinder = (listed: readonly string[]) => Promise<RebuildNeeds | undefined>;

/** The package must be built already. */
export async function packPackage(member: Member, findNeeds?: NeedsFinder): Promise<PackedPackage> {
  const { manifest } = member;
  const { name, version } = checkPackable(member);
  const listed = await listFiles(member, publishedPackageJson(member));
  const needs = isCompiledPackage(manifest) ? await findNeeds?.(listed) : undefined;
  const packageJson = publishedPackageJson(member, needs);
  const inputs = needs?.files ?? [];
  const { contents, secrets } = readFiles(manifest, [...new Set([...listed, ...inputs])]);
  const neededSecret = secrets.find((file) => inputs.includes(file));
  if (neededSecret !== undefined) throw compiledFromSecret(name, neededSecret);
  contents.set("package.json", packageJsonBytes(manifest, packageJson));
  const tarball = createArchive(contents, new Set(commandFiles(packageJson)));
  const files = [...contents].map(([file, content]) => ({ path: file, size: content.length }));
  return {
    name,
    version,
    filename: tarballName(name, version),
    packageJson,
    files: files.sort(byText(({ path }) => path)),
    tarball,
    integrity: `sha512-${createHash("sha512").update(tarball).digest("base64")}`,
    shasum: createHash("sha1").update(tarball).digest("hex"),
    warnings: [...secretWarnings(name, secrets), ...stdlibWarnings(manifest)],
  };
}

function readFiles(
  { dir }: Manifest,
  files: readonly string[],
): { contents: Map<string, Buffer>; secrets: string[] } {
  const size = files.reduce((sum, file) => sum + fs.statSync(path.join(dir, file)).size, 0);
  if (size > MAX_UNPACKED_BYTES) {
    throw new DiagnosticError({
      code: "file-too-large",
      message: `${dir} is too large to pack`,
      cause: `its files hold ${formatSize(size)}, and the limit is ${formatSize(MAX_UNPACKED_BYTES)}`,
      hint: "list what to publish under `files` in the manifest",
    });
  }
  const contents = new Map<string, Buffer>();
  const secrets: string[] = [];
  for (const file of files) {
    const content = fs.readFileSync(path.join(dir, file));
    if (looksSecret(file, content)) secrets.push(file);
    // macOS may give a name with its accents apart from their letters.
    else contents.set(file.normalize("NFC"), content);
  }
  return { contents, secrets };
}

/** A package.json that needs no change goes in as it was written. */
function packageJsonBytes({ dir }: Manifest, packageJson: PackageJson): Buffer {
  const file = path.join(dir, "package.json");
  if (isDeepStrictEqual(readCacheFile(file), packageJson)) return fs.readFileSync(file);
  return Buffer.from(`${JSON.stringify(packageJson, null, 2)}\n`);
}

function compiledFromSecret(name: string, file: string): DiagnosticError {
  return new DiagnosticError({
    code: "pack-unsupported",
    message: `${quote(name)} is compiled from ${quote(file)}, which may be secret`,
    cause:
      "its content is in dist/ already, and without the file nobody could compile the package to install it",
    hint: "read it when the program runs, or rename it if it is meant to be published",
  });
}

function secretWarnings(name: string, secrets: readonly string[]): Diagnostic[] {
  if (secrets.length === 0) return [];
  const warning: Diagnostic = {
    code: "pack-secret-left-out",
    severity: "warning",
    message: `${plural(secrets.length, "file")} of ${quote(name)} may be secret, and stayed out of the tarball`,
    cause: secrets.toSorted().join(", "),
    hint: "rename one that is meant to be published",
  };
  return [warning];
}

function stdlibWarnings(manifest: Manifest): Diagnostic[] {
  if (isCompiledPackage(manifest)) return [];
  return manifest.dependencies
    .filter(({ name, kind }) => kind !== "dev" && isStdlibName(name))
    .map(({ name, at }) => ({
      code: "pack-local-dependency",
      severity: "warning",
      message: `other clients can install ${quote(name)} only from a pkg registry`,
      at,
      cause: "on the public registry that name is not pkg's",
      hint: "give the package an `entry` in pkg.toml and no `build` script, and pkg will carry it in dist/",
    }));
}
