import { type ExpressionBuilder, sql } from "kysely";
import type { Database, Tables } from "../database/schema.ts";
import { textOf } from "../json.ts";

const MAX_WORDS = 10;

export interface SearchQuery {
  /** Words that must all be in the name, description or keywords. With none, the newest come first. */
  readonly text: string;
  readonly user: string | undefined;
  readonly from: number;
  readonly size: number;
}

export interface SearchResult {
  readonly total: number;
  readonly packages: readonly Tables["packages"][];
}

export async function search(db: Database, query: SearchQuery): Promise<SearchResult> {
  const words = textOf(query.text, 250).toLowerCase().split(/\s+/).filter(Boolean).slice(0, MAX_WORDS);
  let matching = db
    .selectFrom("packages")
    .where("latest", "is not", null)
    .where((where) => visibleTo(where, query.user));
  for (const word of words) matching = matching.where(matches(word));

  const { total } = await matching.select(db.fn.countAll().as("total")).executeTakeFirstOrThrow();
  const [first] = words;
  const ordered =
    first === undefined
      ? matching.orderBy("revision", "desc")
      : matching.orderBy(rank(first)).orderBy("name");
  const packages = await ordered.selectAll().limit(query.size).offset(query.from).execute();
  return { total: Number(total), packages };
}

/** The rule of `canRead`, for the database to apply. */
function visibleTo(where: ExpressionBuilder<Tables, "packages">, user: string | undefined) {
  const isPublic = where("access", "=", "public");
  if (user === undefined) return isPublic;
  const teamScope = where
    .selectFrom("scopes")
    .select("scope")
    .whereRef("scopes.scope", "=", "packages.scope");
  const asMember = teamScope
    .innerJoin("team_members", "team_members.team", "scopes.team")
    .where("user_name", "=", user);
  const asOwner = where
    .selectFrom("owners")
    .select("package")
    .whereRef("package", "=", "packages.name")
    .where("user_name", "=", user);
  const { exists, not } = where;
  return where.or([isPublic, exists(asMember), where.and([exists(asOwner), not(exists(teamScope))])]);
}

function matches(word: string) {
  const [, qualifier, value = ""] = /^(scope|keywords):(.+)$/.exec(word) ?? [];
  if (qualifier === "scope") return like("name", `@${literal(value.replace(/^@/, ""))}/%`);
  if (qualifier === "keywords") return like("keywords", `%${literal(JSON.stringify(value))}%`);
  return like("search_text", `%${literal(word)}%`);
}

function rank(word: string) {
  return sql`case when name = ${word} then 0
    when ${like("name", `%/${literal(word)}`)} then 1
    when ${like("name", `%${literal(word)}%`)} then 2
    else 3 end`;
}

function like(column: keyof Tables["packages"], pattern: string) {
  return sql<boolean>`lower(${sql.ref(column)}) like ${pattern} escape '!'`;
}

function literal(text: string): string {
  return text.replace(/[!%_]/g, "!$&");
}
