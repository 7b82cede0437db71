import type { Int, Result } from "../result.ts";

/** What a handler is given. */
export interface Request {
  /** Always uppercase. */
  method: string;
  /** Without the query string, and still percent-encoded. */
  path: string;
  /** What the route's `:name` segments captured, decoded. */
  params: Record<string, string>;
  /** The query string, decoded. Of a repeated name, the last value. */
  query: Record<string, string>;
  /** Names are lowercase. */
  headers: Record<string, string>;
  body: Uint8Array;
}

/** What a handler answers. */
export interface Reply {
  status: Int;
  /** A list sends the header once for each item. Content-Type is `text/plain; charset=utf-8` unless given. */
  headers?: Record<string, string | string[]>;
  /** The pieces of an iterable are sent as they come, chunked. */
  body?: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
}

/** One that throws, or gives a failed result, is logged and answered with 500. */
export type Handler = (
  request: Request,
) => Reply | Result<Reply, unknown> | Promise<Reply | Result<Reply, unknown>>;

/** Runs the later middleware and the route. It gives a promise only if one of those does. */
export type Next = (request: Request) => Reply | Promise<Reply>;

export type Middleware = (request: Request, next: Next) => Reply | Promise<Reply>;

export interface ListenOptions {
  /** The address to bind. Every interface unless given. */
  host?: string;
  /** The certificate chain as PEM text. With `key`, the server speaks HTTPS. */
  cert?: string;
  /** The private key as PEM text. */
  key?: string;
  /** 10 MiB unless given. A larger request is answered with 400. */
  maxBodyBytes?: Int;
  /** How long stopping waits for the requests under way. 30,000 unless given. */
  stopTimeoutMs?: Int;
}

export interface RunOptions extends ListenOptions {
  /** Runs the handlers in this many further processes, each a new start of the same program. */
  workers?: Int;
}

/** A server that is accepting connections. */
export interface Listener {
  port: Int;
  /**
   * Stops accepting connections and finishes the requests under way.
   * @effects net
   */
  close(): Promise<void>;
}
