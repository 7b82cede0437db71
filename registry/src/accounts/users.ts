import { quote } from "@pkg/diagnostics";
import type { Database, Tables } from "../database/schema.ts";
import { type Actor, type Change, write } from "../database/write.ts";
import { badRequest, notFound, refusal } from "../refusal.ts";
import { timestamp } from "../units.ts";
import { hashPassword } from "./passwords.ts";

export interface UserSummary {
  readonly name: string;
  readonly email: string;
  readonly hasPassword: boolean;
  readonly createdAt: string;
}

export interface NewUser {
  readonly name: string;
  readonly password: string;
  readonly email?: string;
}

/** Of a user or a team. */
function isAccountName(name: string): boolean {
  return /^[a-z0-9][a-z0-9._-]{0,63}$/.test(name);
}

export function checkAccountName(name: string, kind: "user" | "team"): void {
  if (isAccountName(name)) return;
  throw badRequest(
    `${quote(name)} cannot be the name of a ${kind}`,
    "use up to 64 lower-case letters, digits, dots, hyphens and underscores",
  );
}

export async function findUser(db: Database, name: string): Promise<Tables["users"] | undefined> {
  if (!isAccountName(name)) return undefined;
  return db.selectFrom("users").selectAll().where("name", "=", name).executeTakeFirst();
}

export async function requireUser(db: Database, name: string): Promise<Tables["users"]> {
  const user = await findUser(db, name);
  if (!user) throw notFound(`there is no user ${quote(name)}`, "`pkg registry user add` creates one");
  return user;
}

/** A user who is made this way has tokens only, until a password is set. */
export async function ensureUser({ db }: Change, name: string): Promise<void> {
  checkAccountName(name, "user");
  await db
    .insertInto("users")
    .values({ name, email: "", password_hash: null, created_at: timestamp() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function addUser(database: Database, actor: Actor, user: NewUser): Promise<void> {
  const { name, email = "" } = user;
  checkAccountName(name, "user");
  const password_hash = await hashPassword(user.password);
  await write(database, actor, async ({ db, audit }) => {
    if (await findUser(db, name)) {
      const hint = `${quote(`pkg registry user password ${name}`)} sets the password`;
      throw refusal("server-conflict", `there is already a user ${quote(name)}`, hint);
    }
    await db.insertInto("users").values({ name, email, password_hash, created_at: timestamp() }).execute();
    await audit("user.add", name);
  });
}

export async function setPassword(database: Database, actor: Actor, user: NewUser): Promise<void> {
  const password_hash = await hashPassword(user.password);
  await write(database, actor, async ({ db, audit }) => {
    await requireUser(db, user.name);
    await db.updateTable("users").set({ password_hash }).where("name", "=", user.name).execute();
    await audit("user.password", user.name);
  });
}

/** Their packages stay. One that is left with no owner is frozen until the operator gives it another. */
export function removeUser(database: Database, actor: Actor, name: string): Promise<void> {
  return write(database, actor, async ({ db, audit, accessChanged }) => {
    await requireUser(db, name);
    for (const table of ["tokens", "team_members", "owners"] as const) {
      await db.deleteFrom(table).where("user_name", "=", name).execute();
    }
    await db.deleteFrom("users").where("name", "=", name).execute();
    await accessChanged();
    await audit("user.remove", name);
  });
}

export async function listUsers(db: Database): Promise<UserSummary[]> {
  const users = await db.selectFrom("users").selectAll().orderBy("name").execute();
  return users.map(({ name, email, password_hash, created_at }) => ({
    name,
    email,
    hasPassword: password_hash !== null,
    createdAt: created_at,
  }));
}
