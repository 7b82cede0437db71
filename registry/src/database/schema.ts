import type { Kysely } from "kysely";

export type Access = "public" | "restricted";
export type TeamRole = "publisher" | "reader";

/** Only text and integers, so that one set of queries and one backup format serve both databases. */
export interface Tables {
  schema_version: { version: number };
  /** One row. See `write` for how it orders changes. */
  clock: { tick: number; access_tick: number };
  users: { name: string; email: string; password_hash: string | null; created_at: string };
  tokens: {
    hash: string;
    user_name: string;
    label: string;
    /** The first characters, by which a person tells tokens apart. */
    prefix: string;
    read_only: number;
    created_at: string;
    expires_at: string | null;
  };
  login_attempts: { subject: string; attempts: number; since: string };
  teams: { name: string; created_at: string };
  team_members: { team: string; user_name: string; role: TeamRole };
  scopes: { scope: string; team: string };
  packages: {
    name: string;
    scope: string | null;
    access: Access;
    /** The tick of its last change. */
    revision: number;
    /** What search shows of the latest version; `null` once every version is yanked. */
    latest: string | null;
    description: string;
    keywords: string;
    search_text: string;
    created_at: string;
    modified_at: string;
  };
  owners: { package: string; user_name: string };
  versions: {
    package: string;
    version: string;
    manifest: string;
    integrity: string;
    shasum: string;
    size: number;
    unpacked_size: number;
    file_count: number;
    publisher: string;
    published_at: string;
    deprecated: string | null;
    /** The reason, which may be empty. */
    yanked: string | null;
    /** Both are `null` from the upgrade of an older database until a server starts on it. */
    key_id: string | null;
    signature: string | null;
  };
  signing_keys: {
    id: string;
    /** The tick at which it was made. */
    tick: number;
    public_key: string;
    /** Emptied when the key is retired. */
    private_key: string;
    /** The signature of the key before it, as JSON. */
    endorsement: string | null;
    created_at: string;
    /** `null` for the one key that signs. */
    expires_at: string | null;
  };
  /** Apart from `versions`, so that an install never reads them. */
  version_documents: { package: string; version: string; readme: string; interface: string; docs: string };
  dist_tags: { package: string; tag: string; version: string };
  audit: {
    tick: number;
    at: string;
    actor: string;
    address: string;
    action: string;
    subject: string;
    detail: string;
  };
  artifacts: {
    namespace: string;
    hash: string;
    storage_key: string;
    size: number;
    /** The `x-artifact-` headers of the upload, as JSON. */
    headers: string;
    used_at: string;
  };
}

export type Database = Kysely<Tables>;
