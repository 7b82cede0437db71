import fs from "node:fs";
import path from "node:path";
import { byText } from "@pkg/data";
import { isDirectory, isFile } from "@pkg/files";

const TEST_FILE = /(\.(test|spec)|_test)\.[^./]+$|(^|\/)(__tests__|tests?)\//;
const MANIFESTS = ["pkg.toml", "corvid.toml"];

/** Takes a path relative to the package. Such files are checked and tested, but not built or published. */
export function isTestFile(relativePath: string): boolean {
  return TEST_FILE.test(relativePath);
}

/** The source files under a folder, sorted. Hidden files, dependencies and nested packages are left out. */
export function listSources(dir: string, extensions: readonly string[]): string[] {
  if (!isDirectory(dir)) return [];
  const entries = fs.readdirSync(dir, { withFileTypes: true }).sort(byText(({ name }) => name));
  return entries.flatMap((entry) => {
    const file = path.join(dir, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) {
      return MANIFESTS.some((name) => isFile(path.join(file, name))) ? [] : listSources(file, extensions);
    }
    return extensions.includes(path.extname(file)) && (entry.isFile() || isFile(file)) ? [file] : [];
  });
}
