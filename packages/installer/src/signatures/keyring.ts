import { createPublicKey, type KeyObject, verify } from "node:crypto";
import { DiagnosticError } from "@pkg/diagnostics";
import { endorsementText, type PublicKey } from "@pkg/registry-client/signatures";
import { type KnownKeys, readKnownKeys, writeKnownKeys } from "./known-keys.ts";

/** After this long the registry is asked again, so that a key which it has withdrawn stops counting. */
const MAX_AGE_MS = 24 * 60 * 60 * 1000;

export interface KeyringOptions {
  readonly home: string;
  readonly registry: string;
  fetchKeys(): Promise<PublicKey[]>;
}

/**
 * One registry's keys, for the length of one command. Those that it first showed to this machine are trusted,
 * and so is any that a trusted key has endorsed. Other keys verify, but only the user can make them trusted.
 */
export class Keyring {
  /** Why the registry's keys could not be fetched, if that was tried. */
  failure: DiagnosticError | undefined;
  /** Whether the registry was asked, and gave no keys. */
  offersNone = false;
  readonly #options: KeyringOptions;
  readonly #imported = new Map<string, KeyObject>();
  #known: KnownKeys | undefined;
  #refreshing: Promise<void> | undefined;

  constructor(options: KeyringOptions) {
    this.#options = options;
    this.#known = readKnownKeys(options.home, options.registry);
  }

  /** Empty for a registry that has never shown any. */
  get keys(): readonly PublicKey[] {
    return this.#known?.keys ?? [];
  }

  get isFresh(): boolean {
    return this.#known !== undefined && Date.now() - this.#known.checkedAt < MAX_AGE_MS;
  }

  trusts({ key }: PublicKey): boolean {
    return this.#known?.trusted.includes(key) ?? false;
  }

  /** Asks the registry, at most once. What is known stays in force if that fails. */
  refresh(): Promise<void> {
    this.#refreshing ??= this.#fetch().catch((error: unknown) => {
      if (!(error instanceof DiagnosticError)) throw error;
      this.failure = error;
    });
    return this.#refreshing;
  }

  /** Runs on a thread of Node's pool, since the main one is an install's bottleneck. */
  verifies(key: string, text: string, sig: string): Promise<boolean> {
    return new Promise((resolve) => {
      try {
        const signature = Buffer.from(sig, "base64");
        verify("sha256", Buffer.from(text), this.#import(key), signature, (error, valid) =>
          resolve(!error && valid),
        );
      } catch {
        // What is no key vouches for nothing.
        resolve(false);
      }
    });
  }

  async #fetch(): Promise<void> {
    const keys = await this.#options.fetchKeys();
    this.offersNone = keys.length === 0;
    if (this.offersNone) return;
    const trusted = this.#known ? await this.#withSuccessors(this.#known, keys) : keys.map(({ key }) => key);
    this.#known = { keys, trusted, checkedAt: Date.now() };
    try {
      writeKnownKeys(this.#options.home, this.#options.registry, this.#known);
    } catch {
      // A home that cannot be written must not stop an install that only reads it.
    }
  }

  /** A registry lists its keys oldest first, so one pass follows any number of rotations. */
  async #withSuccessors(known: KnownKeys, keys: readonly PublicKey[]): Promise<string[]> {
    const trusted = new Set(known.trusted);
    for (const { key, endorsement } of keys) {
      if (trusted.has(key) || !endorsement) continue;
      const endorser = keys.find((other) => other.keyid === endorsement.keyid && trusted.has(other.key));
      if (endorser && (await this.verifies(endorser.key, endorsementText(key), endorsement.sig)))
        trusted.add(key);
    }
    return [...trusted];
  }

  /** Importing a key costs more than verifying with it. */
  #import(key: string): KeyObject {
    const imported =
      this.#imported.get(key) ??
      createPublicKey({ key: Buffer.from(key, "base64"), format: "der", type: "spki" });
    this.#imported.set(key, imported);
    return imported;
  }
}
