import fs from "node:fs";
import { errorCode } from "@pkg/files";
import type { PackageFacts } from "../archive/facts.ts";
import { foldersOf, remove } from "../folders.ts";
import { readSoundEntry } from "../store/check.ts";
import { readEntry } from "../store/entry.ts";
import { objectPath } from "../store/paths.ts";
import { createLink } from "./links.ts";

export interface Placement {
  readonly store: string;
  readonly key: string;
  /** This process has just written or compared the package's files, so they need no check. */
  readonly trusted: boolean;
  /** The instance's folder. */
  readonly dir: string;
  /** Something is there already, which goes once the store is known to have its replacement. */
  readonly occupied: boolean;
  readonly name: string;
  /** Give the project files of its own, which may be changed without changing the store. */
  readonly copy: boolean;
  /** Targets by path from the instance's `node_modules`. */
  readonly links: readonly (readonly [name: string, target: string])[];
}

/** Reasons for which no file of this store will link into this project. */
const NO_HARD_LINKS = new Set(["EXDEV", "EPERM", "EACCES", "ENOTSUP", "EOPNOTSUPP", "ENOSYS", "EROFS"]);

let hardLinksWork = true;

/** Makes an instance's folder: the package's files, and beside them links to its dependencies. */
export function fillFolder(placement: Placement): PackageFacts | undefined {
  const { store, key, dir, name, links } = placement;
  const entry = placement.trusted ? readEntry(store, key) : readSoundEntry(store, key);
  if (!entry) return undefined;

  if (placement.occupied) remove(dir);
  const modules = `${dir}/node_modules`;
  const packageDir = `${modules}/${name}`;
  fs.mkdirSync(dir);
  fs.mkdirSync(modules);
  for (const scope of foldersOf([name, ...links.map(([link]) => link)])) makeFolder(`${modules}/${scope}`);
  fs.mkdirSync(packageDir);
  for (const folder of foldersOf(entry.files.map(([file]) => file))) makeFolder(`${packageDir}/${folder}`);

  const transfer = placement.copy ? copyFile : linkFile;
  for (const [file, id] of entry.files) transfer(objectPath(store, id), `${packageDir}/${file}`);
  for (const [link, target] of links) createLink(`${modules}/${link}`, target);
  return entry.facts;
}

function makeFolder(dir: string): void {
  try {
    fs.mkdirSync(dir);
  } catch (error) {
    // Two names that differ only by case, on a file system that cannot tell them apart.
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

function linkFile(from: string, to: string): void {
  try {
    if (hardLinksWork) fs.linkSync(from, to);
    else copyFile(from, to);
  } catch (error) {
    if (NO_HARD_LINKS.has(errorCode(error) ?? "")) hardLinksWork = false;
    // Whatever the reason, such as a file that has all the links it can have, a copy may still work.
    copyFile(from, to);
  }
}

function copyFile(from: string, to: string): void {
  try {
    // Never over an existing name: that could be a hard link, and the write would reach the store.
    fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE | fs.constants.COPYFILE_EXCL);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
}
