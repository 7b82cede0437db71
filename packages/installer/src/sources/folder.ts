import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isDirectory, isFile } from "@pkg/files";
import { isCompiledPackage, MANIFEST_NAMES, type Manifest, readManifest, toPackageJson } from "@pkg/manifest";
import type { RawManifest } from "@pkg/solver";
import { binsOf } from "../archive/facts.ts";
import { parseManifest } from "../archive/json.ts";
import type { OwnLanguages } from "../host.ts";

export interface FolderContents {
  readonly dir: string;
  /** With forward slashes. */
  readonly files: readonly string[];
  /** Takes the place of the folder's own package.json. */
  readonly packageJson?: RawManifest;
}

/** Earlier output, tools' folders and hidden files such as `.env`. */
const NOT_SOURCE = /^(dist\/|\.)|(^|\/)(\.venv|__pycache__)\//;

/** Every file and folder beneath `dir`, but for installed packages and tools' own folders. */
export function walkFolder(dir: string): { readonly files: string[]; readonly folders: string[] } {
  const files: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    for (const entry of fs.readdirSync(path.join(dir, folder), { withFileTypes: true })) {
      if (entry.isFile()) files.push(folder + entry.name);
      const isWalked = entry.isDirectory() && !["node_modules", ".git", ".pkg"].includes(entry.name);
      if (isWalked) folders.push(`${folder}${entry.name}/`);
    }
  }
  return { files, folders };
}

export function readFolderManifest(dir: string): RawManifest | undefined {
  const file = path.join(dir, "package.json");
  return isFile(file) ? parseManifest(fs.readFileSync(file)) : undefined;
}

/** A package that pkg compiles, as a tarball of it would be without its dist/. */
export function sourceFiles(manifest: Manifest): FolderContents {
  const { dir, packageJson: source } = manifest;
  const pkg = { interface: "./dist/interface.json", source };
  return {
    dir,
    files: walkFolder(dir).files.filter((file) => !NOT_SOURCE.test(file)),
    packageJson: { ...toPackageJson(manifest), scripts: source?.scripts, pkg },
  };
}

/** Gives `undefined` unless the folder is where a package in one of pkg's own languages is written. */
function ownSources(
  dir: string,
  json: RawManifest | undefined,
  own: OwnLanguages,
): FolderContents | undefined {
  const pkg: Record<string, unknown> = Object(json?.pkg);
  const hasToml = MANIFEST_NAMES.some((name) => name.endsWith(".toml") && isFile(path.join(dir, name)));
  const isAuthored = pkg.interface === undefined && (hasToml || (pkg.entry ?? pkg.exports) !== undefined);
  const manifest = isAuthored ? readManifest(dir) : undefined;
  const contents = manifest && isCompiledPackage(manifest) ? sourceFiles(manifest) : undefined;
  return contents?.files.some((file) => own.extensions.includes(path.extname(file))) ? contents : undefined;
}

/** What publishing the package in a folder would take from it. */
export async function publishedFiles(dir: string, label: string, own: OwnLanguages): Promise<FolderContents> {
  const manifest = readFolderManifest(dir);
  const sources = ownSources(dir, manifest, own);
  if (sources) return sources;
  const dist = path.join(dir, "dist");
  if (!manifest && readFolderManifest(dist)) return { dir: dist, files: walkFolder(dist).files };
  if (!manifest) {
    throw new DiagnosticError({
      code: "source-missing",
      message: `there is no package to install for ${quote(label)}`,
      cause: isDirectory(dir)
        ? "it has no readable package.json, nor a built `dist/`"
        : `${dir} is not a folder`,
      hint: "correct the dependency; for a package with pkg.toml, run `pkg build` in its folder first",
    });
  }
  const { npmFilesIn } = await import("@pkg/packer/npm-rules");
  const bin = Object.fromEntries(binsOf(manifest, []).map(({ command, file }) => [command, file]));
  const files = Array.isArray(manifest.files)
    ? manifest.files.filter((file) => typeof file === "string")
    : undefined;
  return { dir, files: await npmFilesIn(dir, { ...manifest, bin, files, bundleDependencies: [] }) };
}
