import { createHash } from "node:crypto";
import { isObject, type JsonObject, objectOf, parseObject } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import {
  ADVISORIES_PATH,
  MAX_ADVISORY_BYTES,
  NO_ENDPOINT_STATUSES,
  readAdvisories,
} from "@pkg/registry-client/advisories";
import { KEYS_PATH, keysIn, MAX_KEYS_BYTES, type PublicKey } from "@pkg/registry-client/signatures";
import { LRUCache } from "lru-cache";
import { tarballPath } from "../packages/names.ts";
import { reasonOf } from "../refusal.ts";
import { limitSize, spool, tooLarge } from "../storage/spool.ts";
import { readWhole, type Storage } from "../storage/storage.ts";
import { GIB, MIB, SECOND } from "../units.ts";
import { type Copy, describe, verified } from "./copy.ts";
import { ask, bodyOf, withDeadline } from "./request.ts";

const MAX_METADATA_BYTES = 128 * MIB;
const MAX_TARBALL_BYTES = GIB;
/** For a small answer, such as keys or advisories. */
const ANSWER_TIMEOUT = 30 * SECOND;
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
  #keys: readonly PublicKey[] | undefined;
  #keysCheckedAt = 0;
  #keysEdition = 0;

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

  /** Changes whenever `keys` gives others than it did. */
  get keysEdition(): number {
    return this.#keysEdition;
  }

  /** Upstream's signing keys: the last that were seen if it fails, and none if it has never given any. */
  async keys({ fresh = false } = {}): Promise<readonly PublicKey[]> {
    const key = this.#keyFor("keys", "");
    if (!this.#keys) {
      const stored = await readWhole(this.#storage, key);
      this.#keys ??= keysIn(stored && parseObject(stored.toString()));
    }
    const now = Date.now();
    if (!fresh && now - this.#keysCheckedAt < this.#options.maxAge) return this.#keys;
    const fetching = this.#once("keys", () => this.#fetchKeys(key));
    await withDeadline(fetching, PATIENCE).catch((error: unknown) => this.#warn(reasonOf(error)));
    this.#keysCheckedAt = now;
    return this.#keys;
  }

  /** Gives `undefined` where upstream has no such endpoint. Answers are not kept, since a stale one misleads. */
  advisories(versionsByName: JsonObject): Promise<JsonObject | undefined> {
    const request = {
      subject: "advisories",
      url: `${this.#options.url}/${ADVISORIES_PATH}`,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(versionsByName),
      timeout: ANSWER_TIMEOUT,
      absent: NO_ENDPOINT_STATUSES,
    };
    return ask(this.#options.token, request, async (response) => {
      if (!response) return undefined;
      const document = parseObject((await bodyOf(response, MAX_ADVISORY_BYTES)).toString());
      if (!readAdvisories(document)) throw new Error("its answer is not a list of advisories");
      return document;
    });
  }

  /** Where the signatures are kept that this registry has made, with one key, for a package of upstream's. */
  signaturesKey(name: string, keyid: string): string {
    return this.#keyFor("signatures", `${name} ${keyid}`);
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
      return ask(this.#options.token, { subject: quote(name), url }, async (response) => {
        if (!response?.body) return false;
        if (Number(response.headers.get("content-length")) > MAX_TARBALL_BYTES)
          throw tooLarge("the tarball", MAX_TARBALL_BYTES);
        const chunks = verified(limitSize(response.body, MAX_TARBALL_BYTES, "the tarball"), dist.integrity);
        await spool(chunks, (content) => this.#storage.write(this.tarballKey(name, version), content));
        return true;
      });
    });
  }

  #fetchCopy(name: string, previous: Copy | undefined): Promise<Copy | undefined> {
    const url = `${this.#options.url}/${name.replace("/", "%2f")}`;
    const headers = { accept: "application/json", ...(previous?.etag && { "if-none-match": previous.etag }) };
    return ask(this.#options.token, { subject: quote(name), url, headers }, async (response) => {
      if (!response) return undefined;
      if (previous && response.status === 304)
        return this.#keep(name, { ...previous, checkedAt: Date.now() });
      const body = await bodyOf(response, MAX_METADATA_BYTES);
      const document = parseObject(body.toString());
      if (!document || !(isObject(document.versions) || isObject(document.time))) {
        throw new Error("its answer is not a package's metadata");
      }
      const key = createHash("sha256").update(body);
      const etag = response.headers.get("etag") ?? "";
      const stored = { key: key.digest("hex"), etag, checkedAt: Date.now(), document };
      await this.#storage.write(this.#keyFor("metadata", name), Buffer.from(JSON.stringify(stored)));
      return this.#keep(name, describe(stored));
    });
  }

  async #fetchKeys(storageKey: string): Promise<void> {
    const url = `${this.#options.url}/${KEYS_PATH}`;
    const request = { subject: "its keys", url, timeout: ANSWER_TIMEOUT, absent: [400, 404] };
    const keys = await ask(this.#options.token, request, async (response) =>
      keysIn(response && parseObject((await bodyOf(response, MAX_KEYS_BYTES)).toString())),
    );
    // Clients may hold signatures of the keys that were there, so an answer without any withdraws none.
    if (keys.length === 0 || JSON.stringify(keys) === JSON.stringify(this.#keys)) return;
    await this.#storage.write(storageKey, Buffer.from(JSON.stringify({ keys })));
    this.#keys = keys;
    this.#keysEdition++;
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

  /** The folder's number is the version of the format: another release can use another. */
  #keyFor(kind: "metadata" | "tarballs" | "keys" | "signatures", subject: string): string {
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
