import { DiagnosticError } from "@pkg/diagnostics";
import type { Settings } from "@pkg/manifest";
import type { Dispatcher } from "undici";
import { createDispatcher } from "./dispatcher.ts";
import { connectionError, displayUrl } from "./errors.ts";
import { type Exchange, exchange, type HttpResponse } from "./exchange.ts";
import { MAX_DOWNLOAD_BYTES } from "./limits.ts";
import { delayAfterError, delayAfterResponse } from "./retry.ts";

const MAX_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const USER_AGENT = `pkg node/${process.version} ${process.platform} ${process.arch}`;

export interface HttpRequest {
  readonly url: URL | string;
  /** GET by default. */
  readonly method?: string;
  /** By lower-case name. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
  /** In place of the user's stored credentials, and for this origin alone. `false` sends none. */
  readonly authorization?: string | false;
  /** Of the answer, where a small one is expected. */
  readonly maxBytes?: number;
}

/** Requests with credentials, redirects and retries. Any status is an answer; no answer is an error. */
export class Http {
  readonly #settings: Settings;
  readonly #waits = new Set<() => void>();
  /** By proxy; `undefined` is the direct route. */
  readonly #dispatchers = new Map<string | undefined, Promise<Dispatcher>>();
  #closed = false;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  async send(request: HttpRequest): Promise<HttpResponse> {
    const first = new URL(request.url);
    let { method = "GET", body } = request;
    let url = first;
    const { maxBytes = MAX_DOWNLOAD_BYTES } = request;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      // Chosen afresh for each hop, so that a redirect never carries a token to another server.
      const given = url.origin === first.origin ? (request.authorization ?? basicFrom(first)) : undefined;
      const authorization = given ?? this.#settings.credentialsFor(url)?.authorization;
      const headers = {
        "user-agent": USER_AGENT,
        ...request.headers,
        ...(authorization && { authorization }),
      };
      const response = await this.#retrying({ url, method, headers, body, maxBytes });
      const { location } = response.headers;
      if (!REDIRECTS.has(response.status) || location === undefined) return response;
      if (!URL.canParse(location, url.href)) throw redirectError(first, "it leads to no valid address");
      url = new URL(location, url);
      if (!/^https?:$/.test(url.protocol))
        throw redirectError(first, `it leads to a ${url.protocol} address`);
      if (response.status === 303) [method, body] = ["GET", undefined];
    }
    throw redirectError(first, `it was redirected more than ${MAX_REDIRECTS} times`);
  }

  /** Fails whatever is still under way, so that nothing keeps the process alive. */
  async close(): Promise<void> {
    this.#closed = true;
    for (const finish of this.#waits) finish();
    await Promise.allSettled(
      [...this.#dispatchers.values()].map(async (dispatcher) => (await dispatcher).destroy()),
    );
  }

  #dispatcherFor(url: URL): Promise<Dispatcher> {
    const proxy = this.#settings.proxyFor(url);
    const dispatcher = this.#dispatchers.get(proxy) ?? createDispatcher(this.#settings.network, proxy);
    this.#dispatchers.set(proxy, dispatcher);
    return dispatcher;
  }

  async #retrying(request: Exchange): Promise<HttpResponse> {
    const dispatcher = await this.#dispatcherFor(request.url);
    const { network } = this.#settings;
    const repeatable = request.method === "GET" || request.method === "HEAD";
    for (let index = 0; ; index++) {
      let delay: number | undefined;
      try {
        if (this.#closed) throw new Error("the request was abandoned");
        const response = await exchange(dispatcher, request);
        delay = delayAfterResponse(response, { index, repeatable, network });
        if (delay === undefined || index >= network.retries) return response;
      } catch (error) {
        if (error instanceof DiagnosticError) throw error;
        delay = delayAfterError(error, { index, repeatable, network });
        if (delay === undefined || index >= network.retries || this.#closed)
          throw connectionError(request.url, error);
      }
      await this.#wait(delay);
    }
  }

  #wait(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.#waits.delete(finish);
        resolve();
      };
      const timer = setTimeout(finish, this.#closed ? 0 : ms);
      this.#waits.add(finish);
    });
  }
}

/** Credentials written into the URL itself. */
function basicFrom(url: URL): string | undefined {
  if (url.username === "" && url.password === "") return undefined;
  const pair = `${url.username}:${url.password}`;
  const bytes = pair.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return `Basic ${btoa(bytes)}`;
}

function redirectError(url: URL, cause: string): DiagnosticError {
  return new DiagnosticError({
    code: "network-redirect",
    message: `the redirect from ${displayUrl(url)} cannot be followed`,
    cause,
    hint: "check the registry's address, or tell whoever runs it",
  });
}
