import type { Settings } from "@pkg/manifest";
import { RegistryClient } from "@pkg/registry-client";
import { forgetKnownKeys, readKnownKeys, writeKnownKeys } from "../signatures/known-keys.ts";

export interface TrustedKey {
  readonly keyid: string;
  readonly expires: string | null;
  readonly isNew: boolean;
}

/** Trusts the keys that the default registry lists now, and no others of its. */
export async function trustKeys(settings: Settings): Promise<TrustedKey[]> {
  const { home } = settings;
  const registry = settings.defaultRegistry.url;
  const before = readKnownKeys(home, registry)?.trusted ?? [];
  const client = new RegistryClient(settings);
  const keys = await client.keys(registry).finally(() => client.close());
  if (keys.length === 0) forgetKnownKeys(home, registry);
  else writeKnownKeys(home, registry, { keys, trusted: keys.map(({ key }) => key), checkedAt: Date.now() });
  return keys.map(({ keyid, key, expires }) => ({ keyid, expires, isNew: !before.includes(key) }));
}
