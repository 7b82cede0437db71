import { type JsonObject, objectOf } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import { requireUser } from "../accounts/users.ts";
import type { Access, Database } from "../database/schema.ts";
import { type Actor, type Change, OPERATOR, write } from "../database/write.ts";
import { textOf } from "../json.ts";
import { badRequest, notFound, refusal } from "../refusal.ts";
import { checkTag } from "./names.ts";
import { revisionOf } from "./packument.ts";
import { canRead, checkPublisher, noSuchPackage, noSuchVersion } from "./permissions.ts";
import { putTag } from "./publish.ts";
import { loadRecord, type PackageRecord, type VersionRecord } from "./record.ts";
import { touchPackage } from "./touch.ts";

const MAX_MESSAGE_LENGTH = 1000;

/** A change to what surrounds the published versions. It sees the package as it is under the lock. */
export type Edit = (change: Change, record: PackageRecord) => Promise<void>;

export interface EditRequest {
  readonly name: string;
  readonly edit: Edit;
  /** The `_rev` that the client read, where the edit depends on it. */
  readonly revision?: string;
}

export function editPackage(
  db: Database,
  actor: Actor,
  { name, edit, revision }: EditRequest,
): Promise<void> {
  return write(db, actor, async (change) => {
    const record = await loadRecord(change.db, name);
    if (!record || (actor !== OPERATOR && !canRead(record, actor.name))) throw noSuchPackage(name);
    if (actor !== OPERATOR) checkPublisher(name, record, actor.name);
    if (revision !== undefined && revision !== revisionOf(record)) {
      throw refusal("server-conflict", `${quote(name)} changed in the meantime`, "run the command again");
    }
    await edit(change, record);
    await touchPackage(change, name);
  });
}

export function setTag(tag: string, version: string): Edit {
  return async ({ db, audit }, record) => {
    checkTag(tag);
    const { name } = record.row;
    if (versionOf(record, version).yanked !== null) throw badRequest(`${name}@${version} is yanked`);
    await putTag(db, { package: name, tag, version });
    await audit("tag.set", name, `${tag} ${version}`);
  };
}

export function removeTag(tag: string): Edit {
  return async ({ db, audit }, { row, tags }) => {
    if (tag === "latest") throw badRequest("the tag `latest` can be moved, but not removed");
    if (!tags.has(tag)) throw notFound(`${quote(row.name)} has no tag ${quote(tag)}`);
    await db.deleteFrom("dist_tags").where("package", "=", row.name).where("tag", "=", tag).execute();
    await audit("tag.remove", row.name, tag);
  };
}

/** Clients send the whole document back. Only `deprecated` is read from it. */
export function setDeprecations(versions: JsonObject): Edit {
  return async ({ db, audit }, record) => {
    const changes: string[] = [];
    for (const [number, sent] of Object.entries(versions)) {
      const version = versionOf(record, number);
      const deprecated = textOf(objectOf(sent).deprecated, MAX_MESSAGE_LENGTH) || null;
      if (deprecated === version.deprecated) continue;
      await updateVersion(db, version, { deprecated });
      changes.push(`${number}: ${deprecated ?? "(no longer)"}`);
    }
    if (changes.length > 0) await audit("package.deprecate", record.row.name, changes.join("; "));
  };
}

/** A `null` reason takes the yank back. */
export function setYanked(number: string, reason: string | null): Edit {
  return async ({ db, audit }, record) => {
    const yanked = reason === null ? null : textOf(reason, MAX_MESSAGE_LENGTH);
    await updateVersion(db, versionOf(record, number), { yanked });
    const action = yanked === null ? "package.unyank" : "package.yank";
    await audit(action, record.row.name, yanked ? `${number}: ${yanked}` : number);
  };
}

export function setAccess(access: Access): Edit {
  return async ({ db, audit }, { row }) => {
    await db.updateTable("packages").set({ access }).where("name", "=", row.name).execute();
    await audit("package.access", row.name, access);
  };
}

export function setOwners(owners: readonly string[]): Edit {
  return async ({ db, audit }, { row, team }) => {
    if (team) {
      throw refusal(
        "not-permitted",
        `${quote(row.name)} is owned by the team ${quote(team.name)}`,
        "the registry's operator changes its members, with `pkg registry team`",
      );
    }
    if (owners.length === 0) throw badRequest("a package needs at least one owner");
    await db.deleteFrom("owners").where("package", "=", row.name).execute();
    for (const user_name of new Set(owners)) {
      await requireUser(db, user_name);
      await db.insertInto("owners").values({ package: row.name, user_name }).execute();
    }
    await audit("package.owners", row.name, owners.join(", "));
  };
}

function versionOf(record: PackageRecord, number: string): VersionRecord {
  const version = record.versions.get(number);
  if (!version) throw noSuchVersion(record.row.name, number);
  return version;
}

async function updateVersion(
  db: Database,
  version: VersionRecord,
  values: Partial<Pick<VersionRecord, "deprecated" | "yanked">>,
): Promise<void> {
  await db
    .updateTable("versions")
    .set(values)
    .where("package", "=", version.package)
    .where("version", "=", version.version)
    .execute();
}
