import fs from "node:fs";
import { errorCode } from "@pkg/files";
import { needsRebuild, readClaim } from "../archive/claim.ts";
import type { PackageFacts } from "../archive/facts.ts";
import { foldersOf, remove } from "../folders.ts";
import type { OwnLanguages } from "../host.ts";
import { readSoundEntry, rememberCheck } from "../store/check.ts";
import { readEntry, type StoreEntry } from "../store/entry.ts";
import { objectPath } from "../store/paths.ts";
import { createLink } from "./links.ts";

export interface Placement {
  readonly store: string;
  readonly key: string;
  /** This process has just written or compared the package's files, so they need no check. */
  readonly trusted: boolean;
  readonly languages: OwnLanguages;
  /** Without one, the store is only checked. */
  readonly destination: Destination | undefined;
}

export interface Destination {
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

/** Gives `undefined` where the store lacks the package. One that must be compiled first is not laid out. */
export function place({ store, key, trusted, languages, destination }: Placement): PackageFacts | undefined {
  const entry = trusted ? readEntry(store, key) : readSoundEntry(store, key);
  if (!entry) return undefined;
  const facts = entry.facts.claim === undefined ? addClaim(store, key, entry) : entry.facts;
  if (destination && !needsRebuild(facts.claim, languages)) fillFolder(store, entry, destination);
  return facts;
}

/** Completes the entry of an earlier release. */
function addClaim(store: string, key: string, entry: StoreEntry): PackageFacts {
  const ids = new Map(entry.files.map(([name, id]) => [name, id]));
  const read = (name: string): Buffer => fs.readFileSync(objectPath(store, ids.get(name) ?? ""));
  const facts = { ...entry.facts, claim: readClaim([...ids.keys()], read) };
  rememberCheck(store, key, { ...entry, facts });
  return facts;
}

/** Makes an instance's folder: the package's files, and beside them links to its dependencies. */
function fillFolder(
  store: string,
  entry: StoreEntry,
  { dir, occupied, name, copy, links }: Destination,
): void {
  if (occupied) remove(dir);
  const modules = `${dir}/node_modules`;
  const packageDir = `${modules}/${name}`;
  fs.mkdirSync(dir);
  fs.mkdirSync(modules);
  for (const scope of foldersOf([name, ...links.map(([link]) => link)])) makeFolder(`${modules}/${scope}`);
  fs.mkdirSync(packageDir);
  for (const folder of foldersOf(entry.files.map(([file]) => file))) makeFolder(`${packageDir}/${folder}`);

  const transfer = copy ? copyFile : linkFile;
  for (const [file, id] of entry.files) transfer(objectPath(store, id), `${packageDir}/${file}`);
  for (const [link, target] of links) createLink(`${modules}/${link}`, target);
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
