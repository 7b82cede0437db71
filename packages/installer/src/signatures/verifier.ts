import type { LockedPackage } from "@pkg/lockfile";
import { type PublicKey, type Signature, signaturesIn, signedText } from "@pkg/registry-client/signatures";
import { pinnedManifest, publishedIntegrity, type SolverHost } from "@pkg/solver";
import { parseIntegrity } from "../archive/integrity.ts";
import type { Keyring } from "./keyring.ts";
import type { SignatureStatus, Verdict } from "./verdict.ts";
import type { VerifiedPackages } from "./verified.ts";

/**
 * - `chosen`: with the metadata that the solver has read, and no more.
 * - `required`: dates are fetched where an expiry needs them, and what passes is remembered.
 * - `audited`: the same, but nothing is taken from memory.
 */
export type Rigour = "chosen" | "required" | "audited";

type Finding = Pick<Verdict, "status" | "keyid" | "detail">;

interface Claim {
  readonly locked: LockedPackage;
  readonly integrity: string;
  readonly signatures: readonly Signature[];
  readonly rigour: Rigour;
}

/** Judges the signatures of the packages of one registry. */
export class RegistryVerifier {
  readonly #host: Pick<SolverHost, "metadata">;
  readonly #keyring: Keyring;
  readonly #openMemory: () => VerifiedPackages;
  #memory: VerifiedPackages | undefined;

  constructor(host: Pick<SolverHost, "metadata">, keyring: Keyring, openMemory: () => VerifiedPackages) {
    this.#host = host;
    this.#keyring = keyring;
    this.#openMemory = openMemory;
  }

  async judge(locked: LockedPackage, rigour: Rigour): Promise<Finding> {
    const keyring = this.#keyring;
    if (rigour === "audited" || (rigour === "required" && !keyring.isFresh)) await keyring.refresh();
    if (rigour === "required") {
      const key = keyring.keys.find((known) => keyring.trusts(known) && this.#verified().has(locked, known));
      if (key) return { status: "valid", keyid: key.keyid };
    }
    const metadata = await this.#host.metadata(locked.name, { full: false });
    const manifest = metadata && pinnedManifest(metadata, locked.version);
    if (!manifest) return { status: "unlisted" };
    const signatures = signaturesIn(manifest.dist);
    if (signatures.length === 0) return { status: "unsigned" };

    const claim = { locked, signatures, rigour, integrity: publishedIntegrity(manifest) ?? "" };
    const first = keyring.isFresh ? await this.#check(claim) : undefined;
    if (first?.status === "valid") return first;
    await keyring.refresh();
    return this.#check(claim);
  }

  /** Whether a missing signature is news depends on the keys, which another package may have caused to be fetched. */
  settle(finding: Finding): Finding {
    return finding.status === "unsigned" && this.#keyring.keys.length === 0 ? this.#withoutKeys() : finding;
  }

  save(): void {
    this.#memory?.save();
  }

  /** One good signature is enough, but a bad one is never overlooked. */
  async #check(claim: Claim): Promise<Finding> {
    const { locked, integrity, signatures } = claim;
    const keyring = this.#keyring;
    const text = signedText(locked.name, locked.version, integrity);
    const signers: PublicKey[] = [];
    for (const { keyid, sig } of signatures) {
      const key = keyring.keys.find((known) => known.keyid === keyid);
      if (!key) continue;
      if (!(await keyring.verifies(key.key, text, sig))) return { status: "invalid", keyid };
      signers.push(key);
    }
    if (signers.length === 0) return { ...this.#withoutKeys(), keyid: signatures[0]?.keyid };
    if (!isCoveredBy(locked, integrity)) return { status: "other-hash", keyid: signers[0]?.keyid };

    let finding: Finding = { status: "expired", keyid: signers[0]?.keyid };
    // A key with no expiry comes first, since it needs no date.
    for (const key of signers.sort((a, b) => Number(a.expires !== null) - Number(b.expires !== null))) {
      if (key.expires !== null && (await this.#isPublishedAfter(claim, Date.parse(key.expires)))) continue;
      finding = { status: keyring.trusts(key) ? "valid" : "changed-key", keyid: key.keyid };
      if (finding.status !== "valid") continue;
      if (claim.rigour !== "chosen") this.#verified().add(locked, key);
      break;
    }
    return finding;
  }

  #withoutKeys(): Finding {
    const { failure, keys, offersNone } = this.#keyring;
    const reason = failure?.diagnostics[0];
    if (reason) return { status: "keys-unavailable", detail: reason.cause ?? reason.message };
    const status: SignatureStatus = offersNone ? "changed-key" : "unknown-key";
    return { status: keys.length === 0 ? "no-keys" : status };
  }

  /** Only the full document has dates, and it can be many times as large. */
  async #isPublishedAfter({ locked, rigour }: Claim, expiry: number): Promise<boolean> {
    let metadata = await this.#host.metadata(locked.name, { full: false });
    if (expiry > Date.now() || Date.parse(metadata?.modified ?? "") < expiry) return false;
    if (!metadata?.time && rigour !== "chosen")
      metadata = await this.#host.metadata(locked.name, { full: true });
    // As in npm, a version without a date counts as old.
    return Date.parse(metadata?.time?.[locked.version] ?? "") >= expiry;
  }

  #verified(): VerifiedPackages {
    this.#memory ??= this.#openMemory();
    return this.#memory;
  }
}

/** A download may match any of the locked hashes of the strongest kind, so the signature must cover them all. */
function isCoveredBy({ id, integrity }: LockedPackage, signed: string): boolean {
  if (integrity === undefined) return false;
  if (integrity === signed) return true;
  const { algorithm, digests } = parseIntegrity(integrity, id);
  return digests.every((digest) => signed.split(/\s+/).includes(`${algorithm}-${digest}`));
}
