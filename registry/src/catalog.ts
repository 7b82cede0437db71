import { isStdlibName } from "@pkg/manifest";
import type { CompiledQuery } from "kysely";
import { findToken, hasExpired, hashToken, type TokenSummary } from "./accounts/tokens.ts";
import type { Database, Tables } from "./database/schema.ts";
import { MemoryCache } from "./memory-cache.ts";
import { scopeOf } from "./packages/names.ts";
import { loadRecord, type PackageRecord, sizeOfRecord } from "./packages/record.ts";
import { findSigner, type Signer } from "./signing/keys.ts";
import { MIB } from "./units.ts";

/** What is known of a name. One that is `foreign` may be looked up upstream. */
export interface Listing {
  readonly record: PackageRecord | undefined;
  readonly foreign: boolean;
}

/**
 * The database, as seen through memory. It is right because every request first awaits `refresh`,
 * which reads the clock after the request arrived and drops what has changed since the last reading.
 * So a request sees every change that any replica or command had finished before it.
 */
export class Catalog {
  readonly #db: Database;
  readonly #readClock: CompiledQuery<Tables["clock"]>;
  readonly #listings = new MemoryCache<Listing>(40 * MIB, ({ record }) =>
    record ? sizeOfRecord(record) : 0,
  );
  readonly #tokens = new MemoryCache<TokenSummary>(2 * MIB, () => 0);
  readonly #signer = new MemoryCache<Signer>(MIB, () => 0);
  readonly #claimedScopes = new Set<string>();
  #seen: Tables["clock"] | undefined;
  #nextRefresh: Promise<void> | undefined;
  #lastRefresh: Promise<unknown> = Promise.resolve();

  constructor(db: Database) {
    this.#db = db;
    this.#readClock = db.selectFrom("clock").selectAll().compile();
  }

  /** Requests that arrive together share one reading, which keeps it cheap under load. */
  refresh(): Promise<void> {
    if (this.#nextRefresh) return this.#nextRefresh;
    const refresh = this.#lastRefresh.then(async () => {
      await new Promise(setImmediate);
      this.#nextRefresh = undefined;
      await this.#dropChanged();
    });
    this.#nextRefresh = refresh;
    this.#lastRefresh = refresh.catch(() => {});
    return refresh;
  }

  async find(name: string): Promise<Listing> {
    const listing = await this.#listings.get(name, () => this.#load(name));
    // A scope may have been claimed since this name was last missed.
    const claimed = listing.foreign && this.#claimedScopes.has(scopeOf(name.toLowerCase()) ?? "");
    return claimed ? { record: undefined, foreign: false } : listing;
  }

  async identify(token: string): Promise<TokenSummary | undefined> {
    const hash = hashToken(token);
    const found = await this.#tokens.get(hash, () => findToken(this.#db, hash));
    return found && !hasExpired(found) ? found : undefined;
  }

  async signer(): Promise<Signer> {
    const signer = await this.#signer.get("current", () => findSigner(this.#db));
    if (!signer) throw new Error("the database has lost its signing key");
    return signer;
  }

  async #load(name: string): Promise<Listing> {
    const record = await loadRecord(this.#db, name);
    return { record, foreign: !record && !isStdlibName(name) };
  }

  async #dropChanged(): Promise<void> {
    const [clock] = (await this.#db.executeQuery(this.#readClock)).rows;
    const seen = this.#seen;
    if (!clock || clock.tick === seen?.tick) return;
    if (seen?.access_tick === clock.access_tick) await this.#dropPackagesAfter(seen.tick);
    else await this.#dropAll();
    this.#seen = clock;
  }

  async #dropPackagesAfter(tick: number): Promise<void> {
    const changed = this.#db.selectFrom("packages").select(["name", "scope"]).where("revision", ">", tick);
    for (const { name, scope } of await changed.execute()) {
      this.#listings.delete(name);
      if (scope !== null) this.#claimedScopes.add(scope);
    }
  }

  async #dropAll(): Promise<void> {
    const scopes = await this.#db
      .selectFrom("packages")
      .select("scope")
      .union(this.#db.selectFrom("scopes").select("scope"))
      .execute();
    this.#listings.clear();
    this.#tokens.clear();
    this.#signer.clear();
    this.#claimedScopes.clear();
    for (const { scope } of scopes) if (scope !== null) this.#claimedScopes.add(scope);
  }
}
