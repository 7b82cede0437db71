import { encodeHeader } from "../headers.ts";
import type { Reply, Request } from "./model.ts";

export type Chunk = string | Uint8Array;

/** A reply that has been checked, and so can be written. */
export interface Outgoing {
  readonly status: number;
  /** Names and values in turn, without those that frame the body. */
  readonly headers: string[];
  /** Whether a header holds more than ASCII. */
  readonly hasRawBytes: boolean;
  readonly body: Chunk | AsyncIterable<Chunk>;
  /** The Content-Length that the handler gave. It counts only for a stream, or in answer to HEAD. */
  readonly declaredLength: string | undefined;
}

/** Never throws or rejects: a failure has been logged and has become a 500. */
export type Responder = (request: Request) => Outgoing | Promise<Outgoing>;

export const PLAIN_TEXT = "text/plain; charset=utf-8";

export function isChunk(value: unknown): value is Chunk {
  return typeof value === "string" || value instanceof Uint8Array;
}

export function hasNoBody(status: number): boolean {
  return status === 204 || status === 304;
}

export function plainOutgoing(status: number, body: string): Outgoing {
  return {
    status,
    headers: ["Content-Type", PLAIN_TEXT],
    hasRawBytes: false,
    body,
    declaredLength: undefined,
  };
}

export function internalError(): Outgoing {
  return plainOutgoing(500, "Internal Server Error");
}

/** Throws if the reply cannot be sent. Untyped languages get here too, so nothing is taken on trust. */
export function toOutgoing(reply: Reply): Outgoing {
  const status = reply.status ?? 200;
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw new TypeError(
      `the status of a reply must be a whole number from 200 to 599, not ${String(status)}`,
    );
  }
  const headers: string[] = [];
  let needsType = !hasNoBody(status);
  let hasRawBytes = false;
  let declaredLength: string | undefined;
  for (const [name, values] of reply.headers ? Object.entries(reply.headers) : []) {
    const lowercase = name.toLowerCase();
    if (lowercase === "content-type") needsType = false;
    if (lowercase === "content-length") declaredLength = checkedLength(values);
    else if (lowercase !== "transfer-encoding") {
      for (const value of Array.isArray(values) ? values : [values]) {
        const encoded = encodeHeader(name, value);
        hasRawBytes ||= encoded !== value;
        headers.push(name, encoded);
      }
    }
  }
  if (needsType) headers.push("Content-Type", PLAIN_TEXT);
  return { status, headers, hasRawBytes, body: checkedBody(reply.body ?? ""), declaredLength };
}

function checkedLength(value: unknown): string {
  if (/^\d{1,15}$/.test(String(value))) return String(value);
  throw new TypeError("the header Content-Length must be a whole number");
}

function checkedBody(body: NonNullable<Reply["body"]>): Outgoing["body"] {
  if (isChunk(body)) return body;
  if (typeof body === "object" && (Symbol.asyncIterator in body || Symbol.iterator in body)) {
    return checkedPieces(body);
  }
  throw new TypeError("the body of a reply must be text or bytes; for a value, reply with json(value)");
}

async function* checkedPieces(pieces: Iterable<unknown> | AsyncIterable<unknown>): AsyncIterable<Chunk> {
  for await (const piece of pieces) {
    if (!isChunk(piece)) throw new TypeError("each piece of a chunked body must be text or bytes");
    yield piece;
  }
}
