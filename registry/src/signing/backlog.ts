import { signedText } from "@pkg/registry-client/signatures";
import type { Database } from "../database/schema.ts";
import { type Change, OPERATOR, write } from "../database/write.ts";
import { findSigner, signerFor } from "./keys.ts";

/** Each batch is a change of its own, so that other replicas' publishes are not held up for long. */
const BATCH_SIZE = 500;

/** Gives the registry a key, and signs whatever an earlier release published without one. */
export async function signBacklog(db: Database): Promise<void> {
  while (!(await findSigner(db)) || (await unsignedVersions(db, 1)).length > 0) {
    await write(db, OPERATOR, signBatch);
  }
}

function unsignedVersions(
  db: Database,
  limit: number,
): Promise<{ package: string; version: string; integrity: string }[]> {
  return db
    .selectFrom("versions")
    .select(["package", "version", "integrity"])
    .where("key_id", "is", null)
    .limit(limit)
    .execute();
}

/** Gives how many versions it signed. */
export async function signBatch(change: Change): Promise<number> {
  const { db } = change;
  const signer = await signerFor(change);
  const batch = await unsignedVersions(db, BATCH_SIZE);
  for (const { package: name, version, integrity } of batch) {
    await db
      .updateTable("versions")
      .set({ key_id: signer.keyid, signature: await signer.sign(signedText(name, version, integrity)) })
      .where("package", "=", name)
      .where("version", "=", version)
      .execute();
  }
  await change.accessChanged();
  return batch.length;
}
