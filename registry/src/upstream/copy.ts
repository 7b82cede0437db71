// What is kept of an upstream package's metadata, and the check of a tarball against it.
import { createHash } from "node:crypto";
import { type JsonObject, objectOf } from "@pkg/data";
import { textOf } from "../json.ts";

/** Describes the stored copy of a package's metadata. */
export interface Copy {
  /** Differs between any two contents. */
  readonly key: string;
  readonly etag: string;
  readonly checkedAt: number;
  /** Where each version's tarball is, and what it must hash to. */
  readonly tarballs: ReadonlyMap<string, { readonly url: string; readonly integrity: string }>;
}

export function describe(stored: JsonObject): Copy {
  const document = objectOf(stored.document);
  const versions = Object.entries({ ...objectOf(document.yanked), ...objectOf(document.versions) });
  const tarballs = versions.map(([number, version]) => {
    const dist = objectOf(objectOf(version).dist);
    return [number, { url: textOf(dist.tarball), integrity: integrityIn(dist) }] as const;
  });
  const { key, etag, checkedAt } = stored;
  return { key: textOf(key), etag: textOf(etag), checkedAt: Number(checkedAt), tarballs: new Map(tarballs) };
}

/** The oldest versions have only a SHA-1. */
export function integrityIn(dist: JsonObject): string {
  return textOf(dist.integrity) || `sha1-${Buffer.from(textOf(dist.shasum), "hex").toString("base64")}`;
}

export async function* verified(
  chunks: AsyncIterable<Uint8Array>,
  integrity: string,
): AsyncGenerator<Uint8Array> {
  const algorithm = ["sha512", "sha384", "sha256"].find((name) => integrity.includes(`${name}-`)) ?? "sha1";
  const hash = createHash(algorithm);
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  if (!integrity.split(/\s+/).includes(`${algorithm}-${hash.digest("base64")}`)) {
    throw new Error("its tarball does not match its integrity hash");
  }
}
