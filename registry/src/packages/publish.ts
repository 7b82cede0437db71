import { quote } from "@pkg/diagnostics";
import { isStdlibName } from "@pkg/manifest";
import { signedText } from "@pkg/registry-client/signatures";
import { teamOwning } from "../accounts/teams.ts";
import type { Database } from "../database/schema.ts";
import { type Actor, type Change, OPERATOR, write } from "../database/write.ts";
import { refusal } from "../refusal.ts";
import { signerFor } from "../signing/keys.ts";
import type { Stores } from "../stores.ts";
import { timestamp } from "../units.ts";
import { allowsBreaking } from "./api-changes.ts";
import { scopeOf, tarballKey } from "./names.ts";
import { checkPublisher } from "./permissions.ts";
import { findPackageRow, loadGuards } from "./record.ts";
import type { Submission } from "./submission.ts";
import { touchPackage } from "./touch.ts";

/**
 * The tarball is made durable first, and one transaction then makes the version exist.
 * A crash in between leaves only a file that nothing names.
 */
export async function publish({ db, storage }: Stores, actor: Actor, submission: Submission): Promise<void> {
  // Checked again under the lock. This first time keeps a refused upload out of the storage.
  await checkPublishable(db, actor, submission);
  const key = tarballKey(submission.integrity);
  await storage.write(key, submission.tarball);
  try {
    await write(db, actor, async (change) => {
      await checkPublishable(change.db, actor, submission);
      await addVersion(change, actor, submission);
    });
  } catch (error) {
    // Once other bytes have won the version, nothing can ever name these.
    const winner = await publishedIntegrity(db, submission);
    if (winner !== undefined && winner !== submission.integrity) await storage.remove(key);
    throw error;
  }
}

export async function publishedIntegrity(
  db: Database,
  { name, version }: Pick<Submission, "name" | "version">,
): Promise<string | undefined> {
  const row = await db
    .selectFrom("versions")
    .select("integrity")
    .where("package", "=", name)
    .where("version", "=", version)
    .executeTakeFirst();
  return row?.integrity;
}

async function checkPublishable(db: Database, actor: Actor, submission: Submission): Promise<void> {
  const { name, version } = submission;
  if (actor !== OPERATOR) await checkMayPublish(db, name, actor.name);
  if ((await publishedIntegrity(db, submission)) === undefined) return;
  throw refusal(
    "version-exists",
    `${name}@${version} is already published, and a published version never changes`,
    "raise the version in the manifest",
  );
}

async function checkMayPublish(db: Database, name: string, user: string): Promise<void> {
  if (isStdlibName(name)) throw refusal("not-permitted", `${quote(name)} is part of pkg's standard library`);
  const row = await findPackageRow(db, name);
  if (row) return checkPublisher(name, await loadGuards(db, row), user);
  const team = await teamOwning(db, scopeOf(name));
  if (team) checkPublisher(name, { team, members: team.members }, user);
}

async function addVersion(change: Change, actor: Actor, submission: Submission): Promise<void> {
  const { db } = change;
  const { name, version, contents } = submission;
  const existing = await findPackageRow(db, name);
  if (!existing) await addPackage(change, actor, submission);
  // Some clients say `public` unasked, so a publish can close a package but never opens one.
  else if (submission.access === "restricted") {
    await db.updateTable("packages").set({ access: "restricted" }).where("name", "=", name).execute();
  }
  const signer = await signerFor(change);
  await db
    .insertInto("versions")
    .values({
      package: name,
      version,
      manifest: JSON.stringify(submission.manifest),
      integrity: submission.integrity,
      shasum: submission.shasum,
      size: submission.tarball.length,
      unpacked_size: contents.unpackedSize,
      file_count: contents.files.size,
      publisher: actor.name,
      published_at: timestamp(),
      key_id: signer.keyid,
      signature: await signer.sign(signedText(name, version, submission.integrity)),
    })
    .execute();
  await db
    .insertInto("version_documents")
    .values({
      package: name,
      version,
      readme: contents.readme,
      interface: contents.interface,
      docs: contents.docs,
    })
    .execute();
  for (const tag of submission.tags) await putTag(db, { package: name, tag, version });
  await touchPackage(change, name);
  const override = allowsBreaking(submission.manifest) ? " --allow-breaking" : "";
  await change.audit("package.publish", name, `${version} ${submission.integrity}${override}`);
}

async function addPackage({ db, tick }: Change, actor: Actor, { name, access }: Submission): Promise<void> {
  const now = timestamp();
  await db
    .insertInto("packages")
    .values({
      name,
      scope: scopeOf(name),
      access: access ?? "public",
      revision: tick,
      description: "",
      keywords: "[]",
      search_text: name,
      created_at: now,
      modified_at: now,
    })
    .execute();
  if (actor !== OPERATOR)
    await db.insertInto("owners").values({ package: name, user_name: actor.name }).execute();
}

export async function putTag(
  db: Database,
  row: { package: string; tag: string; version: string },
): Promise<void> {
  await db
    .insertInto("dist_tags")
    .values(row)
    .onConflict((conflict) => conflict.columns(["package", "tag"]).doUpdateSet({ version: row.version }))
    .execute();
}
