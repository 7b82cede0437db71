import type { NetworkSettings } from "@pkg/manifest";
import type { Dispatcher } from "undici";

const CONNECTIONS = 48;
const CONNECT_TIMEOUT_MS = 10_000;

/** Loads undici, so it is called only when there is something to fetch. */
export async function createDispatcher(
  network: NetworkSettings,
  proxy: string | undefined,
): Promise<Dispatcher> {
  const { timeoutMs } = network;
  const connect = {
    ca: network.ca && [...network.ca],
    timeout: Math.min(timeoutMs || CONNECT_TIMEOUT_MS, CONNECT_TIMEOUT_MS),
    // An explicit `true` would override NODE_TLS_REJECT_UNAUTHORIZED.
    ...(!network.strictSsl && { rejectUnauthorized: false }),
  };
  const options = {
    connections: network.maxSockets ?? CONNECTIONS,
    headersTimeout: timeoutMs,
    bodyTimeout: timeoutMs,
  };
  if (proxy === undefined) {
    const { default: Agent } = await import("undici/lib/dispatcher/agent.js");
    return new Agent({ ...options, connect });
  }
  const { ProxyAgent } = await import("undici");
  return new ProxyAgent({
    ...options,
    uri: proxy,
    requestTls: connect,
    proxyTls: connect,
    // Many proxies allow CONNECT to port 443 alone, so plain HTTP is forwarded rather than tunnelled.
    proxyTunnel: false,
  });
}
