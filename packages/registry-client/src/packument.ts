import zlib from "node:zlib";
import { isObject, objectOf, stringOf } from "@pkg/data";
import { errorCode } from "@pkg/files";
import { tooLarge } from "./errors.ts";
import { parseLazily } from "./lazy-versions.ts";
import { MAX_METADATA_BYTES } from "./limits.ts";

export const ACCEPT_ENCODING = "gzip, br";
const MIN_CHUNK_BYTES = 4096;
const LAZY_FROM_BYTES = 4096;

/** A registry's document for one name. Nothing in it is checked but that it is an object. */
export interface Packument {
  readonly "dist-tags"?: Readonly<Record<string, string>>;
  readonly versions?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  /** Versions that pkg's own registry no longer offers, but still serves to those who pinned them. */
  readonly yanked?: Packument["versions"];
  /** Only in the full document. */
  readonly time?: Readonly<Record<string, string>>;
  /** Only in the abbreviated document. */
  readonly modified?: string;
  readonly [field: string]: unknown;
}

function decompress(body: Buffer, encoding: string | undefined): Buffer {
  const maxOutputLength = MAX_METADATA_BYTES;
  if (encoding === "br") return zlib.brotliDecompressSync(body, { maxOutputLength });
  if (encoding === "deflate") return zlib.inflateSync(body, { maxOutputLength });
  if (encoding !== "gzip" && encoding !== "x-gzip") return body;
  // gzip ends with the size of its content, so one buffer of the right size does, with no copying.
  const claimed = Math.min(body.readUInt32LE(body.length - 4) + 1, maxOutputLength);
  return zlib.gunzipSync(body, { maxOutputLength, chunkSize: Math.max(claimed, MIN_CHUNK_BYTES) });
}

function parseJson(json: Buffer): unknown {
  try {
    if (json.length >= LAZY_FROM_BYTES) return parseLazily(json);
  } catch {
    // It may be valid, and merely of an unusual shape.
  }
  return JSON.parse(json.toString().replace(/^\uFEFF/, ""));
}

/** Gives `undefined` for anything but a JSON object. Given its `url`, it refuses one that is too large. */
export function parsePackument(body: Buffer, encoding: string | undefined, url?: URL): Packument | undefined {
  try {
    const document = parseJson(decompress(body, encoding?.toLowerCase()));
    return isObject(document) ? (document as Packument) : undefined;
  } catch (error) {
    if (url && errorCode(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(url, MAX_METADATA_BYTES);
    return undefined;
  }
}

export function tarballUrlIn(packument: Packument | undefined, version: string): string | undefined {
  const dist = (packument?.versions?.[version] ?? packument?.yanked?.[version])?.dist;
  return stringOf(objectOf(dist).tarball);
}
