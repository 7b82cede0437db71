import fs from "node:fs";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { isFile, readTextFile } from "@pkg/files";
import { parse } from "jsonc-parser";

/** The nearest tsconfig.json in the workspace, and the files of the project that it extends. */
export function tsconfigFiles(packageDir: string, rootDir: string): string[] {
  const nearest = ancestors(packageDir, rootDir)
    .map((dir) => path.join(dir, "tsconfig.json"))
    .find(isFile);
  const files = new Set(nearest === undefined ? [] : [nearest]);
  for (const file of files) {
    for (const name of extendedNames(file)) {
      const found = resolveExtended(name, path.dirname(file), rootDir);
      // An installed file is covered by its package's version.
      if (found && !found.split(path.sep).includes("node_modules")) files.add(found);
    }
  }
  return [...files];
}

/** From `dir` up to `rootDir`, both included. */
export function ancestors(dir: string, rootDir: string): string[] {
  const parent = path.dirname(dir);
  return dir === rootDir || parent === dir ? [dir] : [dir, ...ancestors(parent, rootDir)];
}

function extendedNames(file: string): string[] {
  try {
    const text = readTextFile(file)?.text ?? "";
    const extended: unknown = text.includes("extends") ? parse(text)?.extends : [];
    return [extended].flat().filter((name) => typeof name === "string");
  } catch (error) {
    // The compiler says what is wrong with the file.
    if (error instanceof DiagnosticError || error instanceof RangeError) return [];
    throw error;
  }
}

function resolveExtended(name: string, dir: string, rootDir: string): string | undefined {
  const isPath = name.startsWith(".") || path.isAbsolute(name);
  const bases = isPath
    ? [path.resolve(dir, name)]
    : ancestors(dir, rootDir).map((folder) => path.join(folder, "node_modules", name));
  const found = bases
    .flatMap((base) => [base, `${base}.json`, path.join(base, "tsconfig.json")])
    .find(isFile);
  return found && fs.realpathSync.native(found);
}
