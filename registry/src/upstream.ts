import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { LRUCache } from "lru-cache";
import { isObject, type JsonObject, objectOf, parseObject, textOf } from "./json.ts";
import { tarballPath } from "./packages/names.ts";
import { reasonOf } from "./refusal.ts";
import { limitSize, spool } from "./storage/spool.ts";
import { readWhole, type Storage } from "./storage/storage.ts";
import { GIB, MIB, MINUTE, SECOND } from "./units.ts";

const MAX_METADATA_BYTES = 128 * MIB;
const MAX_TARBALL_BYTES = GIB;
const TRANSFER_TIMEOUT = 10 * MINUTE;
/** How long a request waits for upstream when there is a copy to give instead. */
const PATIENCE = 3 * SECOND;
/** How long copies are given without asking, once upstream has failed. */
const BACK_OFF = 30 * SECOND;

export interface UpstreamOptions {
  readonly url: string;
  readonly token?: string;
  /** For how many milliseconds metadata is served without asking again. */
  readonly maxAge: number;
}

/** Describes the stored copy of a package's metadata. */
export interface Copy {
  /** Differs between any two contents. */
  readonly key: string;
  readonly etag: string;
  readonly checkedAt: number;
  /** Where each version's tarball is, and what it must hash to. */
  readonly tarballs: ReadonlyMap<string, { readonly url: string; readonly integrity: string }>;
}

/** A pull-through cache of another registry. What it has once fetched, it can serve for ever. */
export class Upstream {
  readonly #options: UpstreamOptions;
  readonly #storage: Storage;
  readonly #warn: (message: string) => void;
  readonly #copies = new LRUCache<string, Copy>({
    maxSize: 32 * MIB,
    sizeCalculation: (copy) => 400 * (copy.tarballs.size + 1),
  });
  readonly #running = new Map<string, Promise<unknown>>();
  #quietUntil = 0;

  constructor(options: UpstreamOptions, storage: Storage, warn: (message: string) => void) {
    this.#options = { ...options, url: options.url.replace(/\/+$/, "") };
    this.#storage = storage;
    this.#warn = warn;
  }

  /** Gives `undefined` where upstream says that there is no such package. */
  async find(name: string): Promise<Copy | undefined> {
    const copy = this.#copies.get(name) ?? (await this.#once(`read ${name}`, () => this.#readCopy(name)));
    const now = Date.now();
    if (copy && (now - copy.checkedAt < this.#options.maxAge || now < this.#quietUntil)) return copy;
    const fetching = this.#once(`fetch ${name}`, () => this.#fetchCopy(name, copy));
    if (!copy) return fetching;
    try {
      return await withDeadline(fetching, PATIENCE);
    } catch (error) {
      this.#quietUntil = Date.now() + Math.min(BACK_OFF, this.#options.maxAge);
      this.#warn(`serving a stored copy of ${name}: ${reasonOf(error)}`);
      return copy;
    }
  }

  /** The stored metadata, with its tarballs pointing at this registry. */
  async packument(name: string, baseUrl: string): Promise<JsonObject> {
    const document = objectOf((await this.#readStored(name))?.document);
    for (const versions of [document.versions, document.yanked]) {
      for (const [number, version] of Object.entries(objectOf(versions))) {
        objectOf(objectOf(version).dist).tarball = baseUrl + tarballPath(name, number);
      }
    }
    return document;
  }

  tarballKey(name: string, version: string): string {
    return this.#keyFor("tarballs", `${name}@${version}`);
  }

  /** Stores the tarball under `tarballKey`, once it has matched its hash. Says whether there is one. */
  fetchTarball(name: string, version: string): Promise<boolean> {
    return this.#once(`tarball ${name}@${version}`, async () => {
      const known = (await this.find(name))?.tarballs.get(version);
      // A lockfile may name a version that is newer than the copy.
      const dist = known ?? (await this.#fetchCopy(name, this.#copies.get(name)))?.tarballs.get(version);
      if (!dist) return false;
      // Metadata cannot send this server, or its token, to any other host.
      const isOwn = dist.url.startsWith(`${new URL(this.#options.url).origin}/`);
      const url = isOwn ? dist.url : this.#options.url + tarballPath(name, version);
      return this.#get({ name, url, headers: {} }, async (response) => {
        if (!response?.body) return false;
        const chunks = verified(limitSize(response.body, MAX_TARBALL_BYTES, "the tarball"), dist.integrity);
        await spool(chunks, (content) => this.#storage.write(this.tarballKey(name, version), content));
        return true;
      });
    });
  }

  #fetchCopy(name: string, previous: Copy | undefined): Promise<Copy | undefined> {
    const url = `${this.#options.url}/${name.replace("/", "%2f")}`;
    const headers = { accept: "application/json", ...(previous?.etag && { "if-none-match": previous.etag }) };
    return this.#get({ name, url, headers }, async (response) => {
      if (!response) return undefined;
      if (previous && response.status === 304)
        return this.#keep(name, { ...previous, checkedAt: Date.now() });
      const body =
        response.body && (await buffer(limitSize(response.body, MAX_METADATA_BYTES, "the metadata")));
      const document = parseObject(body?.toString() ?? "");
      if (!document || !(isObject(document.versions) || isObject(document.time))) {
        throw new Error("its answer is not a package's metadata");
      }
      const key = createHash("sha256").update(body ?? "");
      const etag = response.headers.get("etag") ?? "";
      const stored = { key: key.digest("hex"), etag, checkedAt: Date.now(), document };
      await this.#storage.write(this.#keyFor("metadata", name), Buffer.from(JSON.stringify(stored)));
      return this.#keep(name, describe(stored));
    });
  }

  async #readCopy(name: string): Promise<Copy | undefined> {
    const stored = await this.#readStored(name);
    return stored && this.#keep(name, describe(stored));
  }

  async #readStored(name: string): Promise<JsonObject | undefined> {
    const bytes = await readWhole(this.#storage, this.#keyFor("metadata", name));
    return bytes && parseObject(bytes.toString());
  }

  #keep(name: string, copy: Copy): Copy {
    this.#copies.set(name, copy);
    return copy;
  }

  /** `read` gets `undefined` for a 404. */
  async #get<Result>(
    request: { readonly name: string; readonly url: string; readonly headers: Record<string, string> },
    read: (response: Response | undefined) => Promise<Result>,
  ): Promise<Result> {
    const { token } = this.#options;
    const headers = {
      ...request.headers,
      "user-agent": "pkg/registry",
      ...(token && { authorization: `Bearer ${token}` }),
    };
    try {
      const response = await fetch(request.url, { headers, signal: AbortSignal.timeout(TRANSFER_TIMEOUT) });
      if (response.ok || response.status === 304) return await read(response);
      await response.body?.cancel();
      if (response.status === 404) return await read(undefined);
      throw new Error(`it answered ${response.status}`);
    } catch (error) {
      throw new DiagnosticError({
        code: "server-upstream",
        message: `the upstream registry did not give ${quote(request.name)}: ${reasonOf(error)}`,
        hint: "try again later",
      });
    }
  }

  /** The folder's number is the version of the format: another release can use another. */
  #keyFor(kind: "metadata" | "tarballs", subject: string): string {
    const hash = createHash("sha256").update(`${this.#options.url} ${subject}`).digest("hex");
    return `upstream-1/${kind}/${hash.slice(0, 2)}/${hash}`;
  }

  /** Callers that ask for the same job while it runs share it. */
  #once<Result>(job: string, run: () => Promise<Result>): Promise<Result> {
    const running =
      (this.#running.get(job) as Promise<Result>) ?? run().finally(() => this.#running.delete(job));
    this.#running.set(job, running);
    return running;
  }
}

function describe(stored: JsonObject): Copy {
  const document = objectOf(stored.document);
  const versions = Object.entries({ ...objectOf(document.yanked), ...objectOf(document.versions) });
  const tarballs = versions.map(([number, version]) => {
    const dist = objectOf(objectOf(version).dist);
    const legacy = `sha1-${Buffer.from(textOf(dist.shasum), "hex").toString("base64")}`;
    return [number, { url: textOf(dist.tarball), integrity: textOf(dist.integrity) || legacy }] as const;
  });
  const { key, etag, checkedAt } = stored;
  return { key: textOf(key), etag: textOf(etag), checkedAt: Number(checkedAt), tarballs: new Map(tarballs) };
}

async function* verified(chunks: AsyncIterable<Uint8Array>, integrity: string): AsyncGenerator<Uint8Array> {
  const algorithm = ["sha512", "sha384", "sha256"].find((name) => integrity.includes(`${name}-`)) ?? "sha1";
  const hash = createHash(algorithm);
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  if (!integrity.split(/\s+/).includes(`${algorithm}-${hash.digest("base64")}`)) {
    throw new Error("its tarball does not match its integrity hash");
  }
}

function withDeadline<Result>(work: Promise<Result>, milliseconds: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("upstream is slow to answer")), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
