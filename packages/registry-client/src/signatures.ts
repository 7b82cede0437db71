// npm's registry signatures, as the server that makes them and the client that checks them both see them.
import { objectOf } from "@pkg/data";

export const KEYS_PATH = "-/npm/v1/keys";
export const KEY_SCHEME = "ecdsa-sha2-nistp256";

export const MAX_KEYS_BYTES: number = 256 * 1024;
/** Of one version. Each costs a verification, and a registry has no use for more than two. */
const MAX_SIGNATURES = 8;

export interface Signature {
  readonly keyid: string;
  /** DER, in base64. */
  readonly sig: string;
}

export interface PublicKey {
  /** A label, and no more: registries derive it in different ways. */
  readonly keyid: string;
  readonly keytype: string;
  readonly scheme: string;
  /** SPKI, in base64. */
  readonly key: string;
  /** The key vouches only for versions that were published before this time. */
  readonly expires: string | null;
  /** pkg's addition: the signature of the key that this one replaced, over `endorsementText`. */
  readonly endorsement?: Signature | undefined;
}

export function signedText(name: string, version: string, integrity: string): string {
  return `${name}@${version}:${integrity}`;
}

/** It holds no `@`, so no version's signature can pass for an endorsement. */
export function endorsementText(key: string): string {
  return `pkg successor key 1 ${key}`;
}

/** The usable signatures in a version's `dist`. */
export function signaturesIn(dist: unknown): Signature[] {
  const { signatures } = objectOf(dist);
  if (!Array.isArray(signatures)) return [];
  return signatures.slice(0, MAX_SIGNATURES).flatMap((signature) => readSignature(signature) ?? []);
}

/** The usable keys in an answer of the keys endpoint. */
export function keysIn(document: unknown): PublicKey[] {
  const { keys } = objectOf(document);
  return (Array.isArray(keys) ? keys : []).flatMap((value) => {
    const { keyid, key, expires, scheme = KEY_SCHEME, endorsement } = objectOf(value);
    if (typeof keyid !== "string" || typeof key !== "string" || scheme !== KEY_SCHEME) return [];
    return {
      keyid,
      keytype: KEY_SCHEME,
      scheme,
      key,
      expires: typeof expires === "string" && expires !== "" ? expires : null,
      endorsement: readSignature(endorsement),
    };
  });
}

function readSignature(value: unknown): Signature | undefined {
  const { keyid, sig } = objectOf(value);
  return typeof keyid === "string" && typeof sig === "string" ? { keyid, sig } : undefined;
}
