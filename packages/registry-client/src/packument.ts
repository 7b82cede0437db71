import zlib from "node:zlib";
import { MAX_METADATA_BYTES } from "./limits.ts";

export const ACCEPT_ENCODING = "gzip, br";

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
  const options = { maxOutputLength: MAX_METADATA_BYTES };
  if (encoding === "br") return zlib.brotliDecompressSync(body, options);
  if (encoding === "gzip" || encoding === "x-gzip" || encoding === "deflate") {
    return zlib.unzipSync(body, options);
  }
  return body;
}

/** Gives `undefined` for anything but a JSON object. */
export function parsePackument(body: Buffer, encoding: string | undefined): Packument | undefined {
  try {
    const text = decompress(body, encoding?.toLowerCase()).toString();
    const document: unknown = JSON.parse(text.startsWith("\uFEFF") ? text.slice(1) : text);
    const isObject = typeof document === "object" && document !== null && !Array.isArray(document);
    return isObject ? (document as Packument) : undefined;
  } catch {
    return undefined;
  }
}

export function tarballUrlIn(packument: Packument | undefined, version: string): string | undefined {
  const dist = (packument?.versions?.[version] ?? packument?.yanked?.[version])?.dist;
  const url = typeof dist === "object" && dist !== null && "tarball" in dist ? dist.tarball : undefined;
  return typeof url === "string" ? url : undefined;
}
