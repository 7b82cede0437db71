import type { Dispatcher } from "undici";
import { tooLarge } from "./errors.ts";

export interface HttpResponse {
  /** The address that answered, after any redirects. */
  readonly url: URL;
  readonly status: number;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  /** In shared memory, so that a worker thread can be given it without a copy. */
  readonly body: Buffer;
  /** Whether the request carried credentials. */
  readonly authorized: boolean;
}

export interface Exchange {
  readonly url: URL;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array | undefined;
  readonly maxBytes: number;
}

/** One request and its whole answer: no redirects, no retries, and the body as it was sent. */
export function exchange(dispatcher: Dispatcher, request: Exchange): Promise<HttpResponse> {
  const { url, method, body, maxBytes } = request;
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    const headers: Record<string, string | undefined> = Object.create(null);
    let status = 0;
    let size = 0;
    dispatcher.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method, headers: request.headers, body },
      {
        // undici knows this style of handler by the presence of this method.
        onRequestStart() {},
        onResponseStart(controller, statusCode, received) {
          status = statusCode;
          for (const [name, value] of Object.entries(received)) {
            headers[name] = Array.isArray(value) ? value.join(", ") : value;
          }
          if (Number(headers["content-length"]) > maxBytes) controller.abort(tooLarge(url, maxBytes));
        },
        onResponseData(controller, chunk) {
          size += chunk.length;
          if (size > maxBytes) controller.abort(tooLarge(url, maxBytes));
          else chunks.push(chunk);
        },
        onResponseEnd() {
          const authorized = request.headers.authorization !== undefined;
          resolve({ url, status, headers, body: joinShared(chunks.splice(0), size), authorized });
        },
        onResponseError(_controller, error) {
          reject(error);
        },
      },
    );
  });
}

function joinShared(chunks: readonly Buffer[], size: number): Buffer {
  const joined = Buffer.from(new SharedArrayBuffer(size));
  let offset = 0;
  for (const chunk of chunks.filter(({ length }) => length > 0)) {
    // `copy` into shared memory goes a byte at a time where it is not aligned, and `fill` does not.
    joined.fill(chunk, offset, offset + chunk.length);
    offset += chunk.length;
  }
  return joined;
}
