import type { LockedPackage } from "@pkg/lockfile";

export type SignatureStatus =
  | "valid"
  /** The signature is not what the named key would make. */
  | "invalid"
  /** It was published after its key expired. */
  | "expired"
  /** The registry lists keys, but not the one that is named. */
  | "unknown-key"
  /** The registry signed another tarball than the one that is locked. */
  | "other-hash"
  /** The registry's keys are not those that this machine remembers. */
  | "changed-key"
  /** It has no signature, though its registry has keys. */
  | "unsigned"
  /** The registry no longer lists the version. */
  | "unlisted"
  /** The registry has never shown any keys. */
  | "no-keys"
  | "keys-unavailable"
  /** It comes from git or from a URL. */
  | "unsignable";

export interface Verdict {
  readonly package: LockedPackage;
  readonly status: SignatureStatus;
  readonly registry?: string;
  readonly keyid?: string | undefined;
  /** Why the keys were unavailable. */
  readonly detail?: string | undefined;
}

/** Whether something is there and wrong, rather than merely absent. */
export function isForged({ status }: Verdict): boolean {
  return status === "invalid" || status === "expired" || status === "unknown-key" || status === "other-hash";
}
