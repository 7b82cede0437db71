import type { IncomingMessage } from "node:http";
import { codeOf } from "../result.ts";

/** One request on the way through a chain of redirects. */
export interface Hop {
  readonly method: string;
  readonly url: URL;
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Uint8Array | undefined;
  readonly ca: string | undefined;
}

/** A failure that the client itself decides on. */
export class Refusal extends Error {
  readonly kind: string;

  constructor(kind: string, message: string) {
    super(message);
    this.kind = kind;
  }
}

const REPEATABLE: ReadonlySet<string> = new Set(["GET", "HEAD", "OPTIONS", "PUT", "DELETE"]);

/** Resolves once the response's head has come. */
export function exchange(hop: Hop, signal: AbortSignal): Promise<IncomingMessage> {
  const transport =
    hop.url.protocol === "https:"
      ? process.getBuiltinModule("node:https")
      : process.getBuiltinModule("node:http");
  const options = { method: hop.method, headers: Object.fromEntries(hop.headers), ca: hop.ca, signal };
  return new Promise((resolve, reject) => {
    let answered = false;
    const outgoing = transport.request(hop.url, options, (message) => {
      answered = true;
      resolve(message);
    });
    outgoing.on("error", (error) => {
      // A server may close an idle connection just as it is used again.
      const wasStale = !answered && outgoing.reusedSocket && codeOf(error) === "ECONNRESET";
      if (wasStale && REPEATABLE.has(hop.method)) resolve(exchange(hop, signal));
      else reject(error);
    });
    outgoing.on("upgrade", (_message, socket) => {
      socket.destroy();
      reject(new Refusal("invalid-response", "the server switched to another protocol"));
    });
    outgoing.end(hop.body);
  });
}

export async function readBody(message: IncomingMessage, maxBytes: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of message as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks, size);
  const encoding = message.headers["content-encoding"]?.toLowerCase();
  if (size === 0 || !(encoding === "gzip" || encoding === "deflate" || encoding === "br")) return body;
  // They describe bytes that the caller never sees.
  delete message.headers["content-encoding"];
  delete message.headers["content-length"];
  return decompress(body, encoding, maxBytes);
}

function decompress(body: Buffer, encoding: string, maxBytes: number): Promise<Buffer> {
  const zlib = process.getBuiltinModule("node:zlib");
  const maxOutputLength = Math.min(maxBytes, process.getBuiltinModule("node:buffer").constants.MAX_LENGTH);
  return new Promise((resolve, reject) => {
    const done = (error: Error | null, bytes: Buffer): void => {
      if (!error) resolve(bytes);
      else if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") reject(tooLarge(maxBytes));
      else reject(new Refusal("invalid-response", `the body is not valid ${encoding}`));
    };
    if (encoding === "br") zlib.brotliDecompress(body, { maxOutputLength }, done);
    else zlib.unzip(body, { maxOutputLength }, done);
  });
}

function tooLarge(maxBytes: number): Refusal {
  return new Refusal("too-large", `the body is larger than ${maxBytes} bytes; raise maxBytes to take it`);
}
