import path from "node:path";
import { loadGlob } from "./lazy/index.ts";
import { listFolder, MANIFEST_NAMES } from "./read.ts";

const NEVER_MEMBERS = ["node_modules", "bower_components"];

export function isLiteralPattern(pattern: string): boolean {
  return !/[*?[\]{}()!]/.test(pattern);
}

/** The folders that the patterns select, from the root and with forward slashes. Some may hold no manifest. */
export function expandMembers(rootDir: string, patterns: readonly string[]): string[] {
  const included = patterns.filter((pattern) => !pattern.startsWith("!"));
  const excluded = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  // Nearly every workspace lists only `folder` and `folder/*`, which need no glob library.
  const simple = [...included, ...excluded].every((pattern) =>
    isLiteralPattern(pattern.replace(/(^|\/)\*$/, "")),
  );
  const folders = new Set(simple ? listSimple(rootDir, included) : listGlobbed(rootDir, included, excluded));
  if (simple) for (const folder of listSimple(rootDir, excluded)) folders.delete(folder);
  folders.delete(".");
  return [...folders].sort();
}

function listSimple(rootDir: string, patterns: readonly string[]): string[] {
  return patterns.flatMap((pattern) => {
    if (!pattern.endsWith("*")) return [pattern];
    const parent = pattern.slice(0, -1);
    return listFolder(path.join(rootDir, parent))
      .filter(
        (entry) => !entry.isFile() && !entry.name.startsWith(".") && !NEVER_MEMBERS.includes(entry.name),
      )
      .map((entry) => parent + entry.name);
  });
}

function listGlobbed(rootDir: string, included: readonly string[], excluded: readonly string[]): string[] {
  const manifestsIn = (pattern: string): string[] =>
    MANIFEST_NAMES.map((name) => path.posix.join(pattern, name));
  const manifests = loadGlob().globSync(included.flatMap(manifestsIn), {
    cwd: rootDir,
    expandDirectories: false,
    ignore: [...NEVER_MEMBERS.map((name) => `**/${name}/**`), ...excluded.flatMap(manifestsIn)],
  });
  return manifests.map((file) => path.posix.dirname(file));
}
