import fs from "node:fs";
import path from "node:path";
import { errorCode } from "@pkg/files";
import { foldersOf, listFolder, remove, removeIfEmpty } from "../folders.ts";

/** What each link in one node_modules holds, by the name that it is imported as. */
export type Links = ReadonlyMap<string, string>;

const IS_WINDOWS = process.platform === "win32";

/**
 * What the link `name` in `modulesDir` must hold to reach `target`. Relative, so that a project can be moved;
 * but Windows lets an ordinary user make only junctions, which are absolute.
 */
export function linkText(modulesDir: string, name: string, target: string): string {
  return IS_WINDOWS ? target : path.relative(path.dirname(path.join(modulesDir, name)), target) || ".";
}

export function createLink(link: string, text: string): void {
  try {
    fs.symlinkSync(text, link, "junction");
  } catch (error) {
    // The package brought its own copy, or the name differs from another only by case.
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

/** Gives `undefined` for anything but a link. */
export function readLink(link: string): string | undefined {
  try {
    const text = fs.readlinkSync(link);
    return IS_WINDOWS ? text.replace(/\\$/, "") : text;
  } catch {
    return undefined;
  }
}

/** The package names in a node_modules, with their scopes. Names that start with a dot belong to tools. */
export function listPackageNames(modulesDir: string): string[] {
  return listFolder(modulesDir).flatMap((name) => {
    if (name.startsWith(".")) return [];
    const dir = path.join(modulesDir, name);
    // A scope that is itself a link is not looked into: what lies behind it is not ours to remove.
    const isScope = name.startsWith("@") && fs.lstatSync(dir).isDirectory();
    return isScope ? listFolder(dir).map((inner) => `${name}/${inner}`) : [name];
  });
}

/**
 * Makes a node_modules hold these links and no other package but `own`. It goes by what is on the disk,
 * so it also finishes an interrupted install, and takes over from another package manager.
 */
export function syncLinks(modulesDir: string, links: Links, own?: string): void {
  const missing = new Map(links);
  for (const name of listPackageNames(modulesDir)) {
    const link = path.join(modulesDir, name);
    const isRight = name === own || (links.has(name) && readLink(link) === links.get(name));
    if (isRight) {
      missing.delete(name);
    } else {
      remove(link);
      if (name.includes("/")) removeIfEmpty(path.dirname(link));
    }
  }
  if (missing.size > 0) fs.mkdirSync(modulesDir, { recursive: true });
  for (const scope of foldersOf(missing.keys())) fs.mkdirSync(`${modulesDir}/${scope}`, { recursive: true });
  for (const [name, text] of missing) createLink(`${modulesDir}/${name}`, text);
}
