import { randomUUID } from "node:crypto";
import type { Database, Tables } from "./database/schema.ts";
import { type Actor, write } from "./database/write.ts";
import type { Stores } from "./stores.ts";
import { MINUTE, timestamp } from "./units.ts";

/** A hit is recorded this seldom, so that reading the cache is not a stream of writes. */
const USE_RESOLUTION = MINUTE;

export type Artifact = Tables["artifacts"];
export type ArtifactId = Pick<Artifact, "namespace" | "hash">;

export interface ArtifactUpload extends ArtifactId {
  readonly content: Blob;
  readonly headers: Readonly<Record<string, string>>;
  /** Of the whole cache. */
  readonly maxBytes: number;
}

export function findArtifact(db: Database, { namespace, hash }: ArtifactId): Promise<Artifact | undefined> {
  const query = db.selectFrom("artifacts").selectAll();
  return query.where("namespace", "=", namespace).where("hash", "=", hash).executeTakeFirst();
}

export async function recordUse(db: Database, { namespace, hash, used_at }: Artifact): Promise<void> {
  if (used_at > timestamp(-USE_RESOLUTION)) return;
  const update = db.updateTable("artifacts").set({ used_at: timestamp() });
  await update.where("namespace", "=", namespace).where("hash", "=", hash).execute();
}

/** Replaces an artifact of the same hash, and makes room by dropping the least recently used. */
export async function storeArtifact(
  { db, storage }: Stores,
  actor: Actor,
  upload: ArtifactUpload,
): Promise<void> {
  const { namespace, hash, content } = upload;
  const id = randomUUID();
  const storage_key = `artifacts/${id.slice(0, 2)}/${id}`;
  await storage.write(storage_key, content);
  const dropped = await write(db, actor, async (change) => {
    const replaced = await findArtifact(change.db, upload);
    if (replaced) await drop(change.db, replaced);
    const evicted = await shrinkTo(change.db, upload.maxBytes - content.size);
    const details = { size: content.size, headers: JSON.stringify(upload.headers), used_at: timestamp() };
    await change.db
      .insertInto("artifacts")
      .values({ namespace, hash, storage_key, ...details })
      .execute();
    return replaced ? [replaced, ...evicted] : evicted;
  });
  for (const artifact of dropped) await storage.remove(artifact.storage_key);
}

async function shrinkTo(db: Database, maxBytes: number): Promise<Artifact[]> {
  const { total } = await db
    .selectFrom("artifacts")
    .select(db.fn.sum("size").as("total"))
    .executeTakeFirstOrThrow();
  const evicted: Artifact[] = [];
  for (let size = Number(total); size > maxBytes; ) {
    const oldest = await db
      .selectFrom("artifacts")
      .selectAll()
      .orderBy("used_at")
      .limit(1)
      .executeTakeFirst();
    if (!oldest) break;
    await drop(db, oldest);
    evicted.push(oldest);
    size -= oldest.size;
  }
  return evicted;
}

async function drop(db: Database, { namespace, hash }: ArtifactId): Promise<void> {
  await db.deleteFrom("artifacts").where("namespace", "=", namespace).where("hash", "=", hash).execute();
}
