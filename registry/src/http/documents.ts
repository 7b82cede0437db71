import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { FastifyReply, FastifyRequest } from "fastify";
import { MemoryCache } from "../memory-cache.ts";
import { MIB } from "../units.ts";

/** Below this, compression saves less than its header costs. */
const MIN_GZIP_BYTES = 256;

export interface Document {
  /** Names the content exactly: two documents with one key must draw the same. */
  readonly key: string;
  readonly type: string;
  draw(): Promise<unknown>;
}

interface Encoded {
  readonly body: Buffer;
  readonly etag: string;
  readonly gzipped: boolean;
}

/** Sends JSON documents, each drawn, hashed and compressed once. */
export class DocumentSender {
  readonly #encoded = new MemoryCache<Encoded>(40 * MIB, ({ body }) => body.length);

  async send(request: FastifyRequest, reply: FastifyReply, document: Document): Promise<FastifyReply> {
    const compress = acceptsGzip(request);
    const key = `${document.key} ${document.type} ${compress}`;
    const { body, etag, gzipped } = await this.#encoded.get(key, () => encode(document, compress));
    reply
      .header("etag", etag)
      .header("vary", "accept, accept-encoding")
      .header("cache-control", "private, no-cache");
    if (isUnchanged(request, etag)) return reply.code(304).send();
    if (gzipped) reply.header("content-encoding", "gzip");
    return reply.header("content-type", document.type).send(body);
  }
}

export function isUnchanged(request: FastifyRequest, etag: string): boolean {
  // A proxy that compresses may have marked the tag as weak.
  return request.headers["if-none-match"]?.includes(etag.slice(etag.indexOf('"'))) ?? false;
}

/** A small buffer is a view of a shared one, all of which it would keep alive in a cache. */
export function detach(bytes: Buffer): Buffer {
  if (bytes.length === bytes.buffer.byteLength) return bytes;
  const own = Buffer.allocUnsafeSlow(bytes.length);
  bytes.copy(own);
  return own;
}

function acceptsGzip(request: FastifyRequest): boolean {
  return /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(request.headers["accept-encoding"] ?? "");
}

async function encode(document: Document, compress: boolean): Promise<Encoded> {
  const plain = Buffer.from(JSON.stringify(await document.draw()));
  // Weak, since it is the same for both encodings.
  const etag = `W/"${createHash("sha1").update(plain).digest("base64url")}"`;
  const gzipped = compress && plain.length >= MIN_GZIP_BYTES;
  return { body: detach(gzipped ? await promisify(gzip)(plain) : plain), etag, gzipped };
}
