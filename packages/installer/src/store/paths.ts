import { hash } from "node:crypto";
import path from "node:path";
import { parseIntegrity } from "../archive/integrity.ts";

/** A release that changes the format uses another folder, so that releases share a PKG_HOME in peace. */
const STORE_VERSION = "v1";
const EXECUTABLE_MARK = "x";

export function storeDir(home: string): string {
  return path.join(home, "store", STORE_VERSION);
}

export function sha256(data: string | Uint8Array): string {
  return hash("sha256", data);
}

/** Names a file's content. Hard links share one mode, so an executable is stored apart from its plain twin. */
export function objectId(content: Uint8Array, executable: boolean): string {
  return executable ? sha256(content) + EXECUTABLE_MARK : sha256(content);
}

export function isExecutable(id: string): boolean {
  return id.endsWith(EXECUTABLE_MARK);
}

/** Joined by hand: this runs for every file, where `path.join` costs a tenth as much as the link itself. */
export function objectPath(store: string, id: string): string {
  return `${store}/files/${id.slice(0, 2)}/${id.slice(2)}`;
}

export function entryPath(store: string, key: string): string {
  return `${store}/packages/${key}.json`;
}

/** Holds a folder for each install that is compiling, on the file system of the files that it links. */
export function scratchDir(store: string): string {
  return path.join(store, "scratch");
}

/** The key of the package in a tarball. Only a tarball that has this hash is ever stored under it. */
export function integrityKey(integrity: string, subject: string): string {
  const { algorithm, digests } = parseIntegrity(integrity, subject);
  const hex = Buffer.from(digests[0] ?? "", "base64").toString("hex");
  const fitsInName = digests.length === 1 && hex.length <= 128;
  return fitsInName ? `${algorithm}-${hex}` : derivedKey(algorithm, digests.join(" "));
}

/** The key of a package that is known by something other than a tarball's hash. */
export function derivedKey(kind: string, identity: string): string {
  return `${kind}-of-${sha256(identity)}`;
}
