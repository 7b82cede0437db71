import { type JsonObject, objectOf, parseObject } from "@pkg/data";
import { type Signature, signaturesIn, signedText } from "@pkg/registry-client/signatures";
import { textOf } from "../json.ts";
import { readWhole, type Storage } from "../storage/storage.ts";
import { integrityIn } from "../upstream/copy.ts";
import type { Upstream } from "../upstream/upstream.ts";
import type { Signer } from "./keys.ts";

export interface Countersigning {
  readonly upstream: Upstream;
  readonly storage: Storage;
  readonly signer: Signer;
}

/**
 * Leaves each version of an upstream document with signatures that this registry's keys endpoint can explain.
 * Upstream's own stay where it publishes their keys, so that clients check them end to end. The rest are signed here.
 */
export async function signUpstreamVersions(
  name: string,
  document: JsonObject,
  signing: Countersigning,
): Promise<void> {
  const versions = Object.entries({ ...objectOf(document.yanked), ...objectOf(document.versions) });
  const dists = versions.map(([number, version]) => [number, objectOf(objectOf(version).dist)] as const);
  const anySigned = dists.some(([, dist]) => signaturesIn(dist).length > 0);
  const keyids = new Set(anySigned ? (await signing.upstream.keys()).map(({ keyid }) => keyid) : []);

  const unsigned = new Map<string, JsonObject>();
  for (const [number, dist] of dists) {
    // npm would ask this registry for the attestations, which it does not hold.
    dist.attestations = undefined;
    const signatures = signaturesIn(dist).filter(({ keyid }) => keyids.has(keyid));
    dist.signatures = signatures;
    if (signatures.length === 0) unsigned.set(signedText(name, number, integrityIn(dist)), dist);
  }
  if (unsigned.size === 0) return;
  const made = await signOnce(name, [...unsigned.keys()], signing);
  for (const [text, dist] of unsigned) {
    dist.signatures = [{ keyid: signing.signer.keyid, sig: textOf(made[text]) } satisfies Signature];
  }
}

/** No two signatures of one text are alike, so they are stored: the document then keeps its ETag on every replica. */
async function signOnce(
  name: string,
  texts: readonly string[],
  { upstream, storage, signer }: Countersigning,
): Promise<JsonObject> {
  const key = upstream.signaturesKey(name, signer.keyid);
  const stored = parseObject((await readWhole(storage, key))?.toString() ?? "") ?? {};
  if (texts.every((text) => stored[text])) return stored;
  const signing = texts.map(async (text) => [text, stored[text] ?? (await signer.sign(text))]);
  const made: JsonObject = Object.fromEntries(await Promise.all(signing));
  // With a full disk the signatures are as good, and merely made again.
  await storage.write(key, Buffer.from(JSON.stringify(made))).catch(() => {});
  return made;
}
