import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isDirectory, isFile } from "@pkg/files";
import type { RawManifest } from "@pkg/solver";
import { binsOf, parseManifest } from "../archive/facts.ts";

export interface FolderContents {
  readonly dir: string;
  /** With forward slashes. */
  readonly files: readonly string[];
}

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

/** What publishing the package in a folder would take from it. */
export async function publishedFiles(dir: string, label: string): Promise<FolderContents> {
  const manifest = readFolderManifest(dir);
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
  const { default: packlist } = await import("npm-packlist");
  const bin = Object.fromEntries(binsOf(manifest, []).map(({ command, file }) => [command, file]));
  const files = Array.isArray(manifest.files)
    ? manifest.files.filter((file) => typeof file === "string")
    : undefined;
  const tree = {
    path: dir,
    package: { ...manifest, bin, files, bundleDependencies: [] },
    isProjectRoot: true,
    edgesOut: new Map<string, never>(),
  };
  // It puts `./` before a name that starts with `@`.
  return { dir, files: (await packlist(tree)).map((file) => file.replace(/^\.\//, "")) };
}
