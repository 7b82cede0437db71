import type { IncomingMessage } from "node:http";
import { decodeBody, encodeHeader, isToken, receivedHeaders } from "../headers.ts";
import { codeOf, failure, type HttpError, messageOf, type Result } from "../result.ts";
import { exchange, type Hop, Refusal, readBody } from "./exchange.ts";
import type { RequestOptions, Response } from "./model.ts";

const DEFAULT_TIMEOUT_MS = 30_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const DEFAULT_MAX_REDIRECTS = 10;
const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;

const REDIRECTS: ReadonlySet<number> = new Set([301, 302, 303, 307, 308]);
/** The headers that follow a redirect to another origin. Any other might hold a secret. */
const SAFE_ELSEWHERE = /^(accept(-.+)?|content-.+|if-.+|range|user-agent)$/;

const CONNECTION_FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing is listening there",
  ECONNRESET: "the connection was closed before the response was complete",
  ENOTFOUND: "the host was not found",
  EAI_AGAIN: "the host could not be looked up",
};

export async function send(
  method: string,
  url: string,
  options: RequestOptions,
): Promise<Result<Response, HttpError>> {
  const timeoutMs = Math.min(Number(options.timeoutMs ?? DEFAULT_TIMEOUT_MS), LONGEST_TIMER_MS);
  const maxRedirects = Number(options.maxRedirects ?? DEFAULT_MAX_REDIRECTS);
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), timeoutMs);
  let hop: Hop | undefined;
  try {
    hop = firstHop(method, url, options);
    for (let redirects = 0; ; redirects++) {
      const message = await exchange(hop, deadline.signal);
      if (maxRedirects === 0 || !REDIRECTS.has(message.statusCode ?? 0) || !message.headers.location) {
        const body = await readBody(message, Number(options.maxBytes ?? DEFAULT_MAX_BYTES));
        return { ok: true, value: toResponse(message, body, hop.url) };
      }
      message.destroy();
      if (redirects >= maxRedirects) {
        throw new Refusal("too-many-redirects", `it redirects more than ${maxRedirects} times`);
      }
      hop = nextHop(hop, message);
    }
  } catch (error) {
    const { kind, message } = deadline.signal.aborted
      ? { kind: "timeout", message: `no complete response came within ${timeoutMs} ms` }
      : classify(error);
    // Without the password and the query string, because errors end up in logs.
    const subject = hop ? `${hop.method} ${hop.url.origin}${hop.url.pathname} failed: ` : "";
    return failure(kind, subject + message);
  } finally {
    clearTimeout(timer);
  }
}

function parseUrl(text: string, base?: URL): URL {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw new Refusal(
    "invalid-url",
    `${JSON.stringify(text)} is not a URL that starts with http:// or https://`,
  );
}

function firstHop(method: string, address: string, options: RequestOptions): Hop {
  const url = parseUrl(address);
  const query = new URLSearchParams(options.query ?? {}).toString();
  if (query) url.search = url.search ? `${url.search}&${query}` : query;
  const body = options.body ?? undefined;
  try {
    if (!isToken(method)) throw new TypeError(`${JSON.stringify(method)} is not an HTTP method`);
    const headers = new Map([
      ["accept", "*/*"],
      ["accept-encoding", "gzip, br"],
      ["user-agent", "stdlib-http"],
    ]);
    if (typeof body === "string") headers.set("content-type", "text/plain; charset=utf-8");
    else if (body instanceof Uint8Array) headers.set("content-type", "application/octet-stream");
    else if (body !== undefined) throw new TypeError("the body must be text or bytes");
    for (const [name, value] of Object.entries(options.headers ?? {})) {
      headers.set(name.toLowerCase(), encodeHeader(name, value));
    }
    const bytes = typeof body === "string" ? Buffer.from(body) : body;
    headers.delete("transfer-encoding");
    if (bytes) headers.set("content-length", String(bytes.length));
    else headers.delete("content-length");
    return { method: method.toUpperCase(), url, headers, body: bytes, ca: options.ca ?? undefined };
  } catch (error) {
    throw new Refusal("invalid-request", messageOf(error));
  }
}

function nextHop(hop: Hop, redirect: IncomingMessage): Hop {
  const status = redirect.statusCode ?? 0;
  const url = parseUrl(receivedHeaders(redirect).location ?? "", hop.url);
  const becomesGet = status === 303 ? hop.method !== "HEAD" : status < 303 && hop.method === "POST";
  const kept = [...hop.headers].filter(
    ([name]) =>
      (url.origin === hop.url.origin || SAFE_ELSEWHERE.test(name)) &&
      !(becomesGet && name.startsWith("content-")),
  );
  const next = { ...hop, url, headers: new Map(kept) };
  return becomesGet ? { ...next, method: "GET", body: undefined } : next;
}

function toResponse(message: IncomingMessage, body: Uint8Array, url: URL): Response {
  const headers = receivedHeaders(message);
  const text = decodeBody(body, headers["content-type"]);
  return { status: message.statusCode ?? 0, headers, text, body, url: url.href };
}

function classify(error: unknown): HttpError {
  if (error instanceof Refusal) return { kind: error.kind, message: error.message };
  const code = codeOf(error);
  if (code.startsWith("HPE_")) return { kind: "invalid-response", message: "the answer is not valid HTTP" };
  if (/CERT|TLS|SSL|SIGNATURE|^EPROTO$/.test(code)) {
    const message = code === "EPROTO" ? "the server does not speak TLS there" : messageOf(error);
    return { kind: "tls", message };
  }
  return { kind: "connection", message: CONNECTION_FAULTS[code] ?? (messageOf(error) || code) };
}
