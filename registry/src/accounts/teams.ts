import { quote } from "@pkg/diagnostics";
import type { Database, TeamRole } from "../database/schema.ts";
import { type Actor, write } from "../database/write.ts";
import { badRequest, notFound, refusal } from "../refusal.ts";
import { timestamp } from "../units.ts";
import { checkAccountName, requireUser } from "./users.ts";

export interface Member {
  readonly name: string;
  readonly email: string;
  readonly role: TeamRole;
}

export interface Team {
  readonly name: string;
  readonly scopes: readonly string[];
  readonly members: readonly Member[];
}

export interface TeamEdit {
  readonly team: string;
  readonly scopes: readonly string[];
  readonly users: readonly string[];
}

export async function findTeam(db: Database, name: string): Promise<Team | undefined> {
  if (!(await db.selectFrom("teams").select("name").where("name", "=", name).executeTakeFirst())) {
    return undefined;
  }
  const scopes = await db.selectFrom("scopes").select("scope").where("team", "=", name).execute();
  const members = await db
    .selectFrom("team_members")
    .innerJoin("users", "users.name", "team_members.user_name")
    .select(["name", "email", "role"])
    .where("team", "=", name)
    .orderBy("name")
    .execute();
  return { name, scopes: scopes.map(({ scope }) => scope).sort(), members };
}

export async function teamOwning(db: Database, scope: string | null): Promise<Team | undefined> {
  if (scope === null) return undefined;
  const row = await db.selectFrom("scopes").select("team").where("scope", "=", scope).executeTakeFirst();
  return row && findTeam(db, row.team);
}

export async function listTeams(db: Database): Promise<Team[]> {
  const rows = await db.selectFrom("teams").select("name").orderBy("name").execute();
  const teams = await Promise.all(rows.map(({ name }) => findTeam(db, name)));
  return teams.filter((team) => team !== undefined);
}

/** Creates the team if need be. A user who is already a member takes the new role. */
export function addToTeam(
  database: Database,
  actor: Actor,
  edit: TeamEdit & { readonly role: TeamRole },
): Promise<void> {
  const { team, role } = edit;
  checkAccountName(team, "team");
  return write(database, actor, async ({ db, audit, accessChanged }) => {
    if (!(await findTeam(db, team))) {
      await db.insertInto("teams").values({ name: team, created_at: timestamp() }).execute();
    }
    for (const scope of edit.scopes.map(normalizeScope)) {
      const owner = await teamOwning(db, scope);
      if (!owner) await db.insertInto("scopes").values({ scope, team }).execute();
      else if (owner.name !== team) throw scopeTaken(scope, owner);
    }
    for (const user_name of edit.users) {
      await requireUser(db, user_name);
      await db
        .insertInto("team_members")
        .values({ team, user_name, role })
        .onConflict((conflict) => conflict.columns(["team", "user_name"]).doUpdateSet({ role }))
        .execute();
    }
    await accessChanged();
    await audit(
      "team.add",
      team,
      [...edit.scopes, ...edit.users.map((user) => `${user} (${role})`)].join(", "),
    );
  });
}

export function removeFromTeam(database: Database, actor: Actor, edit: TeamEdit): Promise<void> {
  return write(database, actor, async ({ db, audit, accessChanged }) => {
    const team = await findTeam(db, edit.team);
    if (!team) throw notFound(`there is no team ${quote(edit.team)}`, "see `pkg registry team list`");
    for (const scope of edit.scopes.map(normalizeScope)) {
      if (!team.scopes.includes(scope)) throw notFound(`${quote(team.name)} does not own ${scope}`);
      await db.deleteFrom("scopes").where("scope", "=", scope).execute();
    }
    for (const user of edit.users) {
      if (!team.members.some(({ name }) => name === user)) {
        throw notFound(`${quote(user)} is not a member of ${quote(team.name)}`);
      }
      await db
        .deleteFrom("team_members")
        .where("team", "=", team.name)
        .where("user_name", "=", user)
        .execute();
    }
    await accessChanged();
    await audit("team.remove", team.name, [...edit.scopes, ...edit.users].join(", "));
  });
}

function normalizeScope(scope: string): string {
  if (!/^@?[a-z0-9][a-z0-9._-]*$/.test(scope)) {
    throw badRequest(`${quote(scope)} is not a scope`, "write it like @acme");
  }
  return scope.startsWith("@") ? scope : `@${scope}`;
}

function scopeTaken(scope: string, owner: Team): Error {
  const command = `pkg registry team remove ${owner.name} --scope ${scope}`;
  return refusal(
    "server-conflict",
    `${scope} belongs to ${quote(owner.name)}`,
    `run ${quote(command)} first`,
  );
}
