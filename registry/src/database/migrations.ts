import { refuseNewerFormat } from "@pkg/diagnostics";
import { PostgresAdapter, sql } from "kysely";
import type { Database } from "./schema.ts";

const FIRST_SCHEMA = [
  "create table clock (tick integer not null, access_tick integer not null)",
  "insert into clock values (0, 0)",
  `create table users (
    name text primary key, email text not null, password_hash text, created_at text not null)`,
  `create table tokens (
    hash text primary key, user_name text not null references users, label text not null,
    prefix text not null, read_only integer not null, created_at text not null, expires_at text)`,
  "create index tokens_by_user on tokens (user_name)",
  "create table login_attempts (subject text primary key, attempts integer not null, since text not null)",
  "create table teams (name text primary key, created_at text not null)",
  `create table team_members (
    team text not null references teams, user_name text not null references users, role text not null,
    primary key (team, user_name))`,
  "create table scopes (scope text primary key, team text not null references teams)",
  `create table packages (
    name text primary key, scope text, access text not null, revision integer not null, latest text,
    description text not null, keywords text not null, search_text text not null,
    created_at text not null, modified_at text not null)`,
  "create index packages_by_revision on packages (revision)",
  "create index packages_by_scope on packages (scope)",
  `create table owners (
    package text not null references packages, user_name text not null references users,
    primary key (package, user_name))`,
  `create table versions (
    package text not null references packages, version text not null, manifest text not null,
    integrity text not null, shasum text not null, size integer not null, unpacked_size integer not null,
    file_count integer not null, publisher text not null, published_at text not null,
    deprecated text, yanked text,
    primary key (package, version))`,
  `create table version_documents (
    package text not null references packages, version text not null,
    readme text not null, interface text not null, docs text not null,
    primary key (package, version))`,
  `create table dist_tags (
    package text not null references packages, tag text not null, version text not null,
    primary key (package, tag))`,
  `create table audit (
    tick integer primary key, at text not null, actor text not null, address text not null,
    action text not null, subject text not null, detail text not null)`,
  `create table artifacts (
    namespace text not null, hash text not null, storage_key text not null, size integer not null,
    headers text not null, used_at text not null,
    primary key (namespace, hash))`,
  "create index artifacts_by_use on artifacts (used_at)",
];

/** The versions that are already there are signed when a server starts. */
const SIGNATURES = [
  `create table signing_keys (
    id text primary key, tick integer not null, public_key text not null, private_key text not null,
    endorsement text, created_at text not null, expires_at text)`,
  "alter table versions add column key_id text",
  "alter table versions add column signature text",
  "create index unsigned_versions on versions (package) where key_id is null",
];

/** Statements by schema version, from 1. A released entry is never edited: append another. */
export const MIGRATIONS: readonly (readonly string[])[] = [FIRST_SCHEMA, SIGNATURES];

/** Any number: it names the lock that replicas which start together queue on. */
const MIGRATION_LOCK = 7_361_027;

/**
 * Brings the schema up to date, inside the caller's transaction. Kysely's own migrator uses neither a
 * transaction nor a lock on SQLite, where the server and `token create` may well start at once.
 */
export async function migrate(transaction: Database, migrations = MIGRATIONS): Promise<void> {
  if (transaction.getExecutor().adapter instanceof PostgresAdapter) {
    await sql`select pg_advisory_xact_lock(${sql.lit(MIGRATION_LOCK)})`.execute(transaction);
  }
  await sql`create table if not exists schema_version (version integer primary key)`.execute(transaction);
  const applied = (await transaction.selectFrom("schema_version").select("version").execute()).length;
  refuseNewerFormat({ subject: "this database", found: applied, known: MIGRATIONS.length });
  for (const [index, statements] of [...migrations.entries()].slice(applied)) {
    for (const statement of statements) await sql.raw(statement).execute(transaction);
    await transaction
      .insertInto("schema_version")
      .values({ version: index + 1 })
      .execute();
  }
}
