import semver from "semver";
import { type Member, type Team, teamOwning } from "../accounts/teams.ts";
import type { Database, Tables } from "../database/schema.ts";

export type VersionRecord = Tables["versions"];
export type VersionDocuments = Pick<Tables["version_documents"], "readme" | "interface" | "docs">;

export interface Guarded {
  /** The team that owns the package's scope. Its members then stand in place of the owners. */
  readonly team: Team | undefined;
  readonly members: readonly Member[];
}

/** All that the registry knows of a package, but for its documents. */
export interface PackageRecord extends Guarded {
  /** Differs between any two loads, so what is drawn from a record can be cached under it. */
  readonly key: string;
  readonly row: Tables["packages"];
  /** Lowest first, the yanked included. */
  readonly versions: ReadonlyMap<string, VersionRecord>;
  /** As clients see them: none points at a yanked version. */
  readonly tags: ReadonlyMap<string, string>;
}

let loads = 0;

export function findPackageRow(db: Database, name: string): Promise<Tables["packages"] | undefined> {
  return db.selectFrom("packages").selectAll().where("name", "=", name).executeTakeFirst();
}

export async function loadRecord(db: Database, name: string): Promise<PackageRecord | undefined> {
  const row = await findPackageRow(db, name);
  if (!row) return undefined;
  const rows = await db.selectFrom("versions").selectAll().where("package", "=", name).execute();
  rows.sort((a, b) => semver.compare(a.version, b.version));
  return {
    key: String(++loads),
    row,
    versions: new Map(rows.map((version) => [version.version, version])),
    tags: await loadTags(db, name, rows),
    ...(await loadGuards(db, row)),
  };
}

export async function loadGuards(db: Database, row: Tables["packages"]): Promise<Guarded> {
  const team = await teamOwning(db, row.scope);
  if (team) return { team, members: team.members };
  const owners = await db
    .selectFrom("owners")
    .innerJoin("users", "users.name", "owners.user_name")
    .select(["name", "email"])
    .where("package", "=", row.name)
    .orderBy("name")
    .execute();
  return { team, members: owners.map((owner) => ({ ...owner, role: "publisher" })) };
}

/** Without a usable `latest`, that is the highest release, or failing that the highest prerelease. */
export async function loadTags(
  db: Database,
  name: string,
  versions: readonly Pick<VersionRecord, "version" | "yanked">[],
): Promise<Map<string, string>> {
  const offered = versions.filter(({ yanked }) => yanked === null).map(({ version }) => version);
  const rows = await db
    .selectFrom("dist_tags")
    .selectAll()
    .where("package", "=", name)
    .orderBy("tag")
    .execute();
  const tags = new Map(
    rows.filter((row) => offered.includes(row.version)).map((row) => [row.tag, row.version]),
  );
  const latest = tags.get("latest") ?? semver.maxSatisfying(offered, "*") ?? semver.rsort(offered)[0];
  return latest === undefined ? tags : new Map([["latest", latest], ...tags]);
}

export function loadDocuments(db: Database, version: VersionRecord): Promise<VersionDocuments> {
  return db
    .selectFrom("version_documents")
    .select(["readme", "interface", "docs"])
    .where("package", "=", version.package)
    .where("version", "=", version.version)
    .executeTakeFirstOrThrow();
}

/** `selector` is a version or a tag. */
export function selectVersion(record: PackageRecord, selector: string): VersionRecord | undefined {
  return record.versions.get(record.tags.get(selector) ?? selector);
}

export function sizeOfRecord(record: PackageRecord): number {
  let size = 1000;
  for (const version of record.versions.values()) size += version.manifest.length + 800;
  return size;
}
