import { DiagnosticError, quote } from "@pkg/diagnostics";
import type { Settings } from "@pkg/manifest";
import {
  ADVISORIES_PATH,
  type AdvisoryAnswer,
  MAX_ADVISORY_BYTES,
  NO_ENDPOINT_STATUSES,
  readAdvisories,
  UNCHECKED_HEADER,
} from "./advisories.ts";
import { displayUrl, offlineMiss, statusError } from "./errors.ts";
import type { HttpResponse } from "./exchange.ts";
import { Http, type HttpRequest } from "./http.ts";
import { MetadataCache, type StoredAnswer } from "./metadata-cache.ts";
import { ACCEPT_ENCODING, type Packument, parsePackument, tarballUrlIn } from "./packument.ts";
import { isPassingFailure } from "./retry.ts";
import { KEYS_PATH, keysIn, MAX_KEYS_BYTES, type PublicKey } from "./signatures.ts";
import { resolveTarballUrl } from "./tarball-url.ts";

const ABBREVIATED = "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";

export interface ClientOptions {
  /** Answer from the cache, and make no request. */
  readonly offline?: boolean | undefined;
}

export interface TarballRequest {
  readonly name: string;
  readonly version: string;
  /** From the metadata, where that has been read already. */
  readonly url?: string | undefined;
}

/** The address of a package's document in a registry. */
export function packageUrl(registry: string, name: string): URL {
  return new URL(`./${encodeSegments(name).join("%2f")}`, registry);
}

function encodeSegments(name: string): string[] {
  return name.split("/").map((segment) => encodeURIComponent(segment).replace(/^%40/, "@"));
}

/** Speaks npm's protocol. Failures are `DiagnosticError`s. Close it, or idle connections delay the exit. */
export class RegistryClient {
  readonly #settings: Settings;
  readonly #offline: boolean;
  readonly #http: Http;
  readonly #cache: MetadataCache;

  constructor(settings: Settings, options: ClientOptions = {}) {
    this.#settings = settings;
    this.#offline = options.offline ?? false;
    this.#http = new Http(settings);
    this.#cache = new MetadataCache(settings.home);
  }

  /** Any request, with the user's credentials for its URL. The caller judges the status. */
  async request(request: HttpRequest): Promise<HttpResponse> {
    if (this.#offline) throw offlineMiss(displayUrl(new URL(request.url)));
    return this.#http.send(request);
  }

  /** Gives `undefined` where the registry has no such package. */
  async metadata(name: string, options: { readonly full?: boolean } = {}): Promise<Packument | undefined> {
    const full = options.full ?? false;
    const url = packageUrl(this.#settings.registryFor(name).url, name);
    const stored = this.#cache.read(url, full);
    if (!this.#offline) return this.#fetchMetadata({ name, url, full }, stored);

    const answer = stored ?? (full ? undefined : this.#cache.read(url, true));
    const packument = answer && parsePackument(answer.body, answer.encoding);
    if (!packument) throw offlineMiss(`the list of versions of ${quote(name)}`);
    return packument;
  }

  /** A version's tarball, not yet checked against any hash. */
  async tarball({ name, version, url }: TarballRequest): Promise<Buffer> {
    const subject = quote(`${name}@${version}`);
    const registry = this.#settings.registryFor(name).url;
    const locate = (listed: string): URL =>
      resolveTarballUrl(listed, registry, this.#settings.publicRegistry);
    if (url !== undefined) return this.download(locate(url), subject);
    if (this.#offline) throw offlineMiss(subject);

    // Nearly every registry keeps tarballs at this path, which saves reading the metadata.
    const segments = encodeSegments(name);
    const file = `${segments.at(-1)}-${encodeURIComponent(version)}.tgz`;
    const usual = new URL(`./${segments.join("/")}/-/${file}`, registry);
    const response = await this.#http.send({ url: usual });
    if (response.status === 200 && !isDocument(response)) return response.body;

    const listed = tarballUrlIn(await this.metadata(name), version);
    const actual = listed === undefined ? usual : locate(listed);
    return actual.href === usual.href ? tarballFrom(response, subject) : this.download(actual, subject);
  }

  async download(url: URL, subject: string = displayUrl(url)): Promise<Buffer> {
    if (this.#offline) throw offlineMiss(subject);
    return tarballFrom(await this.#http.send({ url }), subject);
  }

  /** The keys that a registry signs with. One that does not sign may answer anything at all, and has none. */
  async keys(registry: string): Promise<PublicKey[]> {
    const response = await this.request({ url: new URL(KEYS_PATH, registry), maxBytes: MAX_KEYS_BYTES });
    if (isPassingFailure(response.status)) throw statusError(response, "its signing keys");
    return response.status === 200 ? keysIn(documentIn(response)) : [];
  }

  /** Gives `undefined` where the registry has no advisory endpoint. */
  async advisories(
    registry: string,
    versions: ReadonlyMap<string, readonly string[]>,
  ): Promise<AdvisoryAnswer | undefined> {
    const response = await this.request({
      url: new URL(ADVISORIES_PATH, registry),
      method: "POST",
      headers: { "content-type": "application/json", [UNCHECKED_HEADER]: "1" },
      body: JSON.stringify(Object.fromEntries(versions)),
      maxBytes: MAX_ADVISORY_BYTES,
    });
    if (NO_ENDPOINT_STATUSES.includes(response.status)) return undefined;
    if (response.status !== 200) throw statusError(response, "advisories");
    const answer = readAdvisories(documentIn(response));
    if (answer) return answer;
    throw new DiagnosticError({
      code: "audit-unavailable",
      message: `the answer from ${response.url.origin} is not a list of advisories`,
      hint: "check that the address is a registry's, and that no proxy or sign-in page stands in the way",
    });
  }

  close(): Promise<void> {
    return this.#http.close();
  }

  async #fetchMetadata(
    wanted: { readonly name: string; readonly url: URL; readonly full: boolean },
    stored: StoredAnswer | undefined,
  ): Promise<Packument | undefined> {
    const { name, url, full } = wanted;
    const headers: Record<string, string> = {
      accept: full ? "application/json" : ABBREVIATED,
      "accept-encoding": ACCEPT_ENCODING,
    };
    // Last-Modified is not used: it counts whole seconds, and would hide a version published within one.
    if (stored?.etag) headers["if-none-match"] = stored.etag;
    const response = await this.#http.send({ url, headers });
    if (response.status === 304 && stored) {
      return parsePackument(stored.body, stored.encoding) ?? this.#fetchMetadata(wanted, undefined);
    }
    if (response.status === 404) return undefined;
    if (response.status !== 200) throw statusError(response, quote(name));

    const { etag, "content-encoding": encoding } = response.headers;
    const packument = parsePackument(response.body, encoding, response.url);
    if (!packument) throw notMetadata(name, response);
    this.#cache.write(url, full, { etag, encoding, body: response.body });
    return packument;
  }
}

function documentIn({ body, headers }: HttpResponse): unknown {
  return parsePackument(body, headers["content-encoding"]);
}

/** Some registries answer any unknown path with their home page or with a package's document. */
function isDocument(response: HttpResponse): boolean {
  const isGzip = response.body[0] === 0x1f && response.body[1] === 0x8b;
  return !isGzip && /html|json/.test(response.headers["content-type"] ?? "");
}

function tarballFrom(response: HttpResponse, subject: string): Buffer {
  if (response.status === 200) return response.body;
  if (response.status !== 404 && response.status !== 410) throw statusError(response, subject);
  throw new DiagnosticError({
    code: "tarball-not-found",
    message: `${response.url.origin} has no tarball for ${subject}`,
    cause: `it answered ${response.status} for ${response.url.pathname}`,
    hint: "check that this is the right registry and that you are logged in; if the version was withdrawn, run `pkg update`",
  });
}

function notMetadata(name: string, response: HttpResponse): DiagnosticError {
  return new DiagnosticError({
    code: "metadata-invalid",
    message: `the answer from ${response.url.origin} for ${quote(name)} is not package metadata`,
    cause: `it sent ${response.body.length} bytes of ${response.headers["content-type"] ?? "an unnamed type"} that are not a JSON object`,
    hint: "check that the address is a registry's, and that no proxy or sign-in page stands in the way",
  });
}
