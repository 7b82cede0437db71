import { DiagnosticError } from "@pkg/diagnostics";
import type { Dispatcher } from "undici";
import type { NetworkSettings } from "./settings.ts";

export const CONNECTIONS = 32;
const DEFAULT_TIMEOUT_MS = 60_000;
const CONNECT_TIMEOUT_MS = 10_000;

/** Loads undici, so it is called only when there is something to fetch. */
export async function createDispatcher(settings: NetworkSettings): Promise<Dispatcher> {
  const timeout = settings.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  // An explicit `true` would override NODE_TLS_REJECT_UNAUTHORIZED.
  const tls = { ca: settings.ca, ...(settings.strictSsl === false && { rejectUnauthorized: false }) };
  const options = {
    connections: CONNECTIONS,
    headersTimeout: timeout,
    bodyTimeout: timeout,
    connect: { ...tls, timeout: Math.min(timeout || CONNECT_TIMEOUT_MS, CONNECT_TIMEOUT_MS) },
  };
  if (!settings.httpProxy && !settings.httpsProxy) {
    const { default: Agent } = await import("undici/lib/dispatcher/agent.js");
    return new Agent(options);
  }
  const { default: ProxyAgent } = await import("undici/lib/dispatcher/env-http-proxy-agent.js");
  return new ProxyAgent({
    ...options,
    httpProxy: proxyUrl(settings.httpProxy),
    httpsProxy: proxyUrl(settings.httpsProxy),
    noProxy: settings.noProxy ?? "",
    proxyTls: tls,
    // Many proxies allow CONNECT to port 443 alone, so plain HTTP is forwarded rather than tunnelled.
    proxyTunnel: false,
  });
}

function proxyUrl(address: string | undefined): string {
  if (!address) return "";
  const url = address.includes("://") ? address : `http://${address}`;
  if (URL.canParse(url) && /^(https?|socks5?):/i.test(url)) return url;
  throw new DiagnosticError({
    code: "network-settings",
    message: "the proxy's address is not a URL that pkg can use",
    hint: "set `proxy` and `https-proxy` in .npmrc, or HTTPS_PROXY, to the form http://HOST:PORT",
  });
}
