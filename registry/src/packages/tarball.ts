import { once } from "node:events";
import { createGunzip } from "node:zlib";
import { DiagnosticError, decodeText, quote } from "@pkg/diagnostics";
import { Parser, type ReadEntry } from "tar";
import { textOf } from "../json.ts";
import { badRequest, reasonOf } from "../refusal.ts";
import { limitSize, tooLarge } from "../storage/spool.ts";
import { GIB, KIB, MIB } from "../units.ts";
import type { VersionDocuments } from "./record.ts";

const MAX_UNPACKED_BYTES = GIB;
const MAX_ENTRIES = 100_000;

type Wanted = keyof VersionDocuments | "manifest";

/** A document past its limit stays in the tarball, but is not shown. */
const MAX_BYTES: Readonly<Record<Wanted, number>> = {
  manifest: MIB,
  readme: 512 * KIB,
  interface: 4 * MIB,
  docs: 2 * MIB,
};

export interface TarballContents extends VersionDocuments {
  /** The text of package.json. */
  readonly manifest: string;
  /** Without the top folder. */
  readonly files: ReadonlySet<string>;
  readonly unpackedSize: number;
}

/** Reads an upload without unpacking it, and refuses one that installers would not all read alike. */
export async function inspectTarball(tarball: Uint8Array): Promise<TarballContents> {
  const inspection = new Inspection();
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  let failure: unknown;
  parser.on("error", (error) => (failure ??= error));
  parser.on("ignoredEntry", (entry: ReadEntry) => (failure ??= notAFile(entry)));
  parser.on("entry", (entry: ReadEntry) => {
    try {
      inspection.add(entry);
    } catch (error) {
      failure ??= error;
    }
    entry.resume();
  });
  try {
    // Inflated here rather than by the parser: off the main thread, and counted as it grows.
    const inflated = createGunzip({ chunkSize: 64 * KIB }).end(tarball);
    let first = true;
    for await (const chunk of limitSize(inflated, MAX_UNPACKED_BYTES, "the unpacked tarball")) {
      if (first && chunk[0] === 0x1f) throw new Error("it is compressed twice");
      first = false;
      parser.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
      if (failure) throw failure;
    }
    const ended = once(parser, "end");
    parser.end();
    await ended;
    if (failure) throw failure;
  } catch (error) {
    if (error instanceof DiagnosticError) throw error;
    throw badRequest(`the upload is not a gzipped tar archive: ${reasonOf(error)}`);
  }
  return inspection.contents();
}

class Inspection {
  readonly #files = new Set<string>();
  readonly #kept = new Map<Wanted, Buffer[]>();
  #entries = 0;
  #unpackedSize = 0;
  #hasManifest = false;

  add(entry: ReadEntry): void {
    if (++this.#entries > MAX_ENTRIES) throw badRequest(`the tarball has over ${MAX_ENTRIES} entries`);
    const path = pathInPackage(entry.path);
    if (entry.type === "Directory") return;
    if (entry.type !== "File" && entry.type !== "OldFile") throw notAFile(entry);
    // The last copy would win when unpacked, on some file systems whatever its case.
    const isManifest = path.toLowerCase() === "package.json";
    if (this.#files.has(path) || (isManifest && this.#hasManifest)) {
      throw badRequest(`the tarball holds ${quote(path)} twice`);
    }
    this.#hasManifest ||= isManifest;
    this.#files.add(path);
    this.#unpackedSize += entry.size;

    const wanted = wantedAs(path);
    if (wanted === "manifest" && entry.size > MAX_BYTES.manifest) throw tooLarge(path, MAX_BYTES.manifest);
    if (wanted === undefined || entry.size > MAX_BYTES[wanted]) return;
    const isPreferred = /^dist\/|\.md$/i.test(path);
    if (this.#kept.has(wanted) && !isPreferred) return;
    const chunks: Buffer[] = [];
    this.#kept.set(wanted, chunks);
    entry.on("data", (chunk: Buffer) => chunks.push(chunk));
  }

  contents(): TarballContents {
    if (!this.#kept.has("manifest")) throw badRequest("the tarball has no package.json in its top folder");
    const bytes = (wanted: Wanted): Buffer => Buffer.concat(this.#kept.get(wanted) ?? []);
    return {
      manifest: bytes("manifest").toString(),
      readme: textOf(decodeReadme(bytes("readme"))),
      interface: textOf(bytes("interface").toString()),
      docs: textOf(bytes("docs").toString()),
      files: this.#files,
      unpackedSize: this.#unpackedSize,
    };
  }
}

function pathInPackage(path: string): string {
  const segments = path.split(/[\\/]/);
  if (/^([\\/]|[a-z]:)/i.test(path) || segments.includes("..")) {
    throw badRequest(`the tarball's entry ${quote(path)} leads outside the package`);
  }
  return segments
    .slice(1)
    .filter((segment) => segment !== "" && segment !== ".")
    .join("/");
}

function wantedAs(path: string): Wanted | undefined {
  if (path === "package.json") return "manifest";
  // The standard library is published as its dist/ alone.
  if (/^(dist\/)?interface\.json$/.test(path)) return "interface";
  if (/^(dist\/)?docs\.json$/.test(path)) return "docs";
  return /^readme(\.(md|markdown|txt))?$/i.test(path) ? "readme" : undefined;
}

/** One in a legacy code page is still worth showing, with marks for what cannot be read. */
function decodeReadme(bytes: Buffer): string {
  try {
    return decodeText(bytes, "README").text;
  } catch {
    return bytes.toString();
  }
}

function notAFile(entry: ReadEntry): Error {
  return badRequest(`the tarball's entry ${quote(entry.path)} is neither a file nor a folder`);
}
