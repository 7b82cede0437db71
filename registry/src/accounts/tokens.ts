import { createHash, randomBytes } from "node:crypto";
import { quote } from "@pkg/diagnostics";
import type { Database, Tables } from "../database/schema.ts";
import { type Actor, write } from "../database/write.ts";
import { notFound } from "../refusal.ts";
import { DAY, timestamp } from "../units.ts";
import { ensureUser } from "./users.ts";

export const DEFAULT_TOKEN_LIFETIME: number = 90 * DAY;

const TOKEN_START = "pkg_";
const ID_LENGTH = 12;

export interface TokenRequest {
  readonly user: string;
  readonly readOnly: boolean;
  readonly label: string;
  /** In milliseconds; infinite for a token that never expires. */
  readonly lifetime: number;
}

export interface TokenSummary {
  /** The start of its hash: it names the token, and cannot be used as one. */
  readonly id: string;
  readonly prefix: string;
  readonly user: string;
  readonly label: string;
  readonly readOnly: boolean;
  readonly createdAt: string;
  readonly expiresAt: string | null;
}

/** A fast hash is enough, since a token is 192 random bits. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

/** Creates the user if need be. The token itself is given here once, and never stored. */
export function createToken(
  database: Database,
  actor: Actor,
  request: TokenRequest,
): Promise<TokenSummary & { readonly token: string }> {
  const token = `${TOKEN_START}${randomBytes(24).toString("hex")}`;
  const row: Tables["tokens"] = {
    hash: hashToken(token),
    user_name: request.user,
    label: request.label,
    prefix: token.slice(0, TOKEN_START.length + 6),
    read_only: Number(request.readOnly),
    created_at: timestamp(),
    expires_at: Number.isFinite(request.lifetime) ? timestamp(request.lifetime) : null,
  };
  return write(database, actor, async (change) => {
    await ensureUser(change, request.user);
    // Each sign-in makes a token, so the expired must go some time.
    await change.db.deleteFrom("tokens").where("expires_at", "<", timestamp()).execute();
    await change.db.insertInto("tokens").values(row).execute();
    const summary = summarize(row);
    const detail = [summary.id, request.readOnly ? "read-only" : "", request.label].filter(Boolean);
    await change.audit("token.create", request.user, detail.join(", "));
    return { ...summary, token };
  });
}

export async function findToken(db: Database, hash: string): Promise<TokenSummary | undefined> {
  const row = await db.selectFrom("tokens").selectAll().where("hash", "=", hash).executeTakeFirst();
  return row && summarize(row);
}

/** Those that have not expired. */
export async function listTokens(db: Database, user?: string): Promise<TokenSummary[]> {
  const rows = await tokensOf(db, user).orderBy("created_at").execute();
  return rows.map(summarize).filter((token) => !hasExpired(token));
}

export function hasExpired(token: TokenSummary): boolean {
  return token.expiresAt !== null && Date.parse(token.expiresAt) <= Date.now();
}

/** `key` is a token or its id. With `user`, the tokens of others are not found. */
export function revokeToken(
  database: Database,
  actor: Actor,
  { key, user }: { readonly key: string; readonly user?: string },
): Promise<TokenSummary> {
  const id = idOf(key);
  return write(database, actor, async ({ db, audit, accessChanged }) => {
    const row = id && (await tokensOf(db, user).where("hash", "like", `${id}%`).executeTakeFirst());
    if (!row) {
      const shown = key.slice(0, ID_LENGTH);
      throw notFound(`there is no token ${quote(shown)}`, "give a whole token, or an id from the list");
    }
    await db.deleteFrom("tokens").where("hash", "=", row.hash).execute();
    await accessChanged();
    const summary = summarize(row);
    await audit("token.revoke", summary.user, summary.id);
    return summary;
  });
}

function idOf(key: string): string | undefined {
  if (key.startsWith(TOKEN_START)) return hashToken(key);
  return key.length === ID_LENGTH && /^[0-9a-f]+$/.test(key) ? key : undefined;
}

function tokensOf(db: Database, user: string | undefined) {
  const all = db.selectFrom("tokens").selectAll();
  return user === undefined ? all : all.where("user_name", "=", user);
}

function summarize(row: Tables["tokens"]): TokenSummary {
  return {
    id: row.hash.slice(0, ID_LENGTH),
    prefix: row.prefix,
    user: row.user_name,
    label: row.label,
    readOnly: row.read_only === 1,
    createdAt: row.created_at,
    expiresAt: row.expires_at,
  };
}
