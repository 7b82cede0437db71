import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isDirectory, isFile } from "@pkg/files";
import { readManifest, toPackageJson } from "@pkg/manifest";
import type { FetchedSource, RawManifest } from "@pkg/solver";

export function readStdlib(stdlibDir: string, name: string): FetchedSource {
  const file = path.join(stdlibDir, path.basename(name), "package.json");
  if (!isFile(file)) {
    throw new DiagnosticError({
      code: "stdlib-too-old",
      message: `this release of pkg does not ship ${quote(name)}`,
      cause: "the standard library comes with pkg, and never from a registry",
      hint: "upgrade pkg",
    });
  }
  const manifest: RawManifest = JSON.parse(fs.readFileSync(file, "utf8"));
  return { source: { kind: "stdlib" }, integrity: undefined, manifest };
}

export function readDirectory(root: string, folder: string): FetchedSource {
  const dir = path.resolve(root, folder);
  const found = isDirectory(dir) ? readManifest(dir) : undefined;
  if (!found) {
    throw new DiagnosticError({
      code: "invalid-package",
      message: `there is no package at ${quote(folder)}`,
      cause: isDirectory(dir) ? `${dir} holds no package.json or pkg.toml` : `${dir} is not a folder`,
      hint: "check the path, which starts from the manifest that names it",
    });
  }
  const manifest = { ...found.packageJson, ...(found.format === "toml" ? toPackageJson(found) : {}) };
  return { source: { kind: "directory", path: folder }, integrity: undefined, manifest };
}
