// A task's whole result as one file: a line of JSON, then the contents of its outputs. This file is
// what turbo caches, so a restore can never leave a stale output behind or write outside the workspace.
import fs from "node:fs";
import path from "node:path";
import { isMissing, writeFile } from "@pkg/files";
import { digest } from "../keys/digest.ts";
import type { Outcome } from "./outcome.ts";

const FORMAT_VERSION = 1;
/** Results are held in memory. One that is larger than this is not cached. */
export const MAX_ARTIFACT_BYTES = 2 ** 30;

export type FileKind = "file" | "executable" | "link";

export interface OutputFile {
  /** From the package's folder, with forward slashes. */
  readonly path: string;
  readonly kind: FileKind;
  /** Of a link, its target. */
  readonly content: Buffer;
  readonly digest: string;
}

export interface Artifact {
  /** The digest of the facts that it was made from. */
  readonly key: string;
  readonly outcome: Outcome;
  readonly files: readonly OutputFile[];
}

interface Header extends Omit<Artifact, "files"> {
  readonly formatVersion: number;
  readonly files: readonly (readonly [path: string, kind: FileKind, size: number, digest: string])[];
}

export function outputFile(file: string, kind: FileKind, content: Buffer): OutputFile {
  return { path: file, kind, content, digest: digest(content) };
}

export function writeArtifact(file: string, { key, outcome, files }: Artifact): void {
  const listed = files.map((each) => [each.path, each.kind, each.content.length, each.digest] as const);
  const header: Header = { formatVersion: FORMAT_VERSION, key, outcome, files: listed };
  const parts = [Buffer.from(`${JSON.stringify(header)}\n`), ...files.map(({ content }) => content)];
  writeFile(file, Buffer.concat(parts));
}

/** Gives `undefined` for one that is missing, damaged or of another format: each is simply a miss. */
export function readArtifact(file: string): Artifact | undefined {
  try {
    const bytes = fs.readFileSync(file);
    let offset = bytes.indexOf("\n") + 1;
    const header: Header = JSON.parse(bytes.toString("utf8", 0, offset));
    if (header.formatVersion !== FORMAT_VERSION) return undefined;
    const files = header.files.map(([name, kind, size]) => {
      offset += size;
      return outputFile(name, kind, bytes.subarray(offset - size, offset));
    });
    const isWhole = files.every(
      (each, index) => each.digest === header.files[index]?.[3] && isPlain(each.path),
    );
    return isWhole ? { key: header.key, outcome: { ...header.outcome }, files } : undefined;
  } catch (error) {
    if (isMissing(error) || error instanceof SyntaxError || error instanceof TypeError) return undefined;
    throw error;
  }
}

function isPlain(file: string): boolean {
  return (
    path.posix.normalize(file) === file &&
    !path.isAbsolute(file) &&
    !(path.sep === "\\" && file.includes("\\"))
  );
}
