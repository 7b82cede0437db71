import { createHash, createPrivateKey, generateKeyPairSync, type KeyObject, sign } from "node:crypto";
import { promisify } from "node:util";
import { endorsementText, KEY_SCHEME, type PublicKey } from "@pkg/registry-client/signatures";
import type { Database } from "../database/schema.ts";
import { type Change, OPERATOR, write } from "../database/write.ts";
import { timestamp } from "../units.ts";

/** The key that signs from now on. */
export class Signer {
  readonly keyid: string;
  readonly #key: KeyObject;

  constructor(keyid: string, privateKey: string) {
    this.keyid = keyid;
    this.#key = createPrivateKey(privateKey);
  }

  /** Off the main thread. */
  async sign(text: string): Promise<string> {
    return (await promisify(sign)("sha256", Buffer.from(text), this.#key)).toString("base64");
  }
}

export interface KeySummary extends PublicKey {
  readonly createdAt: string;
}

/** Oldest first. */
export async function listKeys(db: Database): Promise<KeySummary[]> {
  const rows = await db.selectFrom("signing_keys").selectAll().orderBy("tick").execute();
  return rows.map((row) => ({
    keyid: row.id,
    keytype: KEY_SCHEME,
    scheme: KEY_SCHEME,
    key: row.public_key,
    expires: row.expires_at,
    endorsement: row.endorsement === null ? undefined : JSON.parse(row.endorsement),
    createdAt: row.created_at,
  }));
}

export async function findSigner(db: Database): Promise<Signer | undefined> {
  const row = await db
    .selectFrom("signing_keys")
    .select(["id", "private_key"])
    .where("expires_at", "is", null)
    .executeTakeFirst();
  return row && new Signer(row.id, row.private_key);
}

/** Makes the first key if there is none. Changes queue, so replicas that start together make only one. */
export async function signerFor(change: Change): Promise<Signer> {
  return (await findSigner(change.db)) ?? addKey(change, undefined);
}

/** Retires the current key, whose signatures stay valid, and gives the id of the one that follows it. */
export function rotateKey(db: Database): Promise<string> {
  return write(db, OPERATOR, async (change) => {
    const retiring = await findSigner(change.db);
    if (retiring) await retire(change.db, retiring.keyid);
    const { keyid } = await addKey(change, retiring);
    await change.audit("key.rotate", keyid, retiring ? `replaces ${retiring.keyid}` : "");
    await change.accessChanged();
    return keyid;
  });
}

async function retire(db: Database, keyid: string): Promise<void> {
  const { latest } = await db
    .selectFrom("versions")
    .select((column) => column.fn.max<string | null>("published_at").as("latest"))
    .where("key_id", "=", keyid)
    .executeTakeFirstOrThrow();
  // A version counts as signed only if it is older than the expiry, and a replica's clock may run ahead of this one.
  const expires = Math.max(Date.now(), latest === null ? 0 : Date.parse(latest) + 1);
  await db
    .updateTable("signing_keys")
    .set({ expires_at: new Date(expires).toISOString(), private_key: "" })
    .where("id", "=", keyid)
    .execute();
}

async function addKey({ db, tick }: Change, predecessor: Signer | undefined): Promise<Signer> {
  const { publicKey, privateKey } = generateKeyPairSync("ec", {
    namedCurve: "P-256",
    publicKeyEncoding: { type: "spki", format: "der" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  const id = `SHA256:${createHash("sha256").update(publicKey).digest("base64").replace(/=+$/, "")}`;
  const key = publicKey.toString("base64");
  const endorsement = predecessor && {
    keyid: predecessor.keyid,
    sig: await predecessor.sign(endorsementText(key)),
  };
  await db
    .insertInto("signing_keys")
    .values({
      id,
      tick,
      public_key: key,
      private_key: privateKey,
      endorsement: endorsement ? JSON.stringify(endorsement) : null,
      created_at: timestamp(),
    })
    .execute();
  return new Signer(id, privateKey);
}
