import { quote } from "@pkg/diagnostics";
import type { Database } from "../database/schema.ts";
import { OPERATOR, write } from "../database/write.ts";
import { notFound } from "../refusal.ts";
import { signBatch } from "./backlog.ts";
import { listKeys, signerFor } from "./keys.ts";

export interface Withdrawal {
  readonly withdrawn: string;
  /** The key that signs now. */
  readonly keyid: string;
  /** How many versions were signed again. */
  readonly resigned: number;
}

/**
 * Removes a key that has leaked. It endorses no successor, since whoever holds it could endorse one too.
 * It is all one change, so that no client ever sees a version without a signature.
 */
export function withdrawKey(database: Database, withdrawn: string): Promise<Withdrawal> {
  return write(database, OPERATOR, async (change) => {
    const { db } = change;
    const keys = await listKeys(db);
    if (!keys.some(({ keyid }) => keyid === withdrawn)) {
      throw notFound(`there is no key ${quote(withdrawn)}`, "`pkg registry key list` gives the ids");
    }
    await db
      .updateTable("versions")
      .set({ key_id: null, signature: null })
      .where("key_id", "=", withdrawn)
      .execute();
    await db.deleteFrom("signing_keys").where("id", "=", withdrawn).execute();
    for (const { keyid } of keys.filter(({ endorsement }) => endorsement?.keyid === withdrawn)) {
      await db.updateTable("signing_keys").set({ endorsement: null }).where("id", "=", keyid).execute();
    }
    const { keyid } = await signerFor(change);
    let resigned = 0;
    for (let count = await signBatch(change); count > 0; count = await signBatch(change)) resigned += count;
    await change.audit("key.withdraw", withdrawn, `its versions are signed with ${keyid}`);
    return { withdrawn, keyid, resigned };
  });
}
