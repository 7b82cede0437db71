import type { Int } from "../result.ts";

export interface RequestOptions {
  headers?: Record<string, string>;
  /** Encoded and added to the URL's query string. */
  query?: Record<string, string>;
  body?: string | Uint8Array;
  /** For the whole exchange, redirects included. 30,000 unless given. */
  timeoutMs?: Int;
  /** 10 unless given. With 0, a redirect is itself the response. */
  maxRedirects?: Int;
  /** The largest response body, once decompressed. 64 MiB unless given. */
  maxBytes?: Int;
  /** PEM certificates to trust in place of Node's own. */
  ca?: string;
}

/** What a server answered, whatever the status. */
export interface Response {
  status: Int;
  /** Names are lowercase. Several Set-Cookie headers stand one on each line. */
  headers: Record<string, string>;
  /** The body, decoded by its charset. */
  text: string;
  body: Uint8Array;
  /** Where the response came from, after any redirects. */
  url: string;
}
