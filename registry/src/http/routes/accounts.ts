import { type JsonObject, listOf, objectOf } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import type { FastifyInstance } from "fastify";
import { checkPassword, countAttempt } from "../../accounts/login.ts";
import {
  createToken,
  DEFAULT_TOKEN_LIFETIME,
  hashToken,
  listTokens,
  revokeToken,
  type TokenSummary,
} from "../../accounts/tokens.ts";
import { addUser, findUser, requireUser } from "../../accounts/users.ts";
import { textOf } from "../../json.ts";
import { badRequest, notFound, refusal } from "../../refusal.ts";
import { DAY } from "../../units.ts";
import { actorOf, callerOf } from "../auth.ts";
import type { Context } from "../context.ts";

const ANYONE = { config: { allow: "anyone" } } as const;
const USER = { config: { allow: "user" } } as const;
const WRITER = { config: { allow: "writer" } } as const;
const MAX_TOKEN_DAYS = 3650;

/** Limits of npm's tokens that ours lack. Ignoring one would give a token more power than was asked. */
const UNSUPPORTED_LIMITS = ["cidr_whitelist", "packages", "scopes", "orgs"];

export function accountRoutes(app: FastifyInstance, { db, options }: Context): void {
  app.get("/-/ping", ANYONE, async () => ({}));
  app.get("/-/whoami", USER, async (request) => ({ username: callerOf(request).user }));

  // npm tries a login through the browser first, and asks for a password when that is not found.
  app.post("/-/v1/login", ANYONE, async () => {
    throw notFound("this registry logs in with a user name and a password");
  });

  app.put<{ Params: { id: string } }>("/-/user/:id", ANYONE, async (request, reply) => {
    const name = userIn(request.params.id);
    const body = objectOf(request.body);
    const password = textOf(body.password);
    const actor = actorOf(request, name);
    // Only `adduser` sends an address, so a misspelt login never makes an account.
    if (options.allowSignup && typeof body.email === "string" && !(await findUser(db, name))) {
      await countAttempt(db, actor);
      await addUser(db, actor, { name, password, email: textOf(body.email, 254) });
    } else {
      await checkPassword(db, actor, password);
    }
    const lifetime = DEFAULT_TOKEN_LIFETIME;
    const { token } = await createToken(db, actor, { user: name, readOnly: false, label: "login", lifetime });
    return reply.code(201).send({ ok: true, id: request.params.id, token });
  });

  app.get<{ Params: { id: string } }>("/-/user/:id", USER, async (request) => {
    const { name, email } = await requireUser(db, userIn(request.params.id));
    return { name, email };
  });

  app.get("/-/npm/v1/user", USER, async (request) => {
    const { name, email, created_at } = await requireUser(db, callerOf(request).user);
    return { name, email, tfa: false, created: created_at, updated: created_at };
  });

  app.get("/-/npm/v1/tokens", USER, async (request) => {
    const objects = (await listTokens(db, callerOf(request).user)).map(describeToken);
    return { objects, total: objects.length, urls: {} };
  });

  app.post("/-/npm/v1/tokens", WRITER, async (request, reply) => {
    const body = objectOf(request.body);
    const unsupported = UNSUPPORTED_LIMITS.find((key) => listOf(body[key]).length > 0);
    if (unsupported) throw badRequest(`this registry cannot limit a token by ${quote(unsupported)}`);
    const permission = body.packages_and_scopes_permission ?? "read-write";
    const wanted = {
      readOnly: body.readonly === true || permission !== "read-write",
      label: textOf(body.name, 100),
      lifetime: lifetimeOf(body.expires),
    };
    const actor = actorOf(request);
    await checkPassword(db, actor, textOf(body.password));
    const created = await createToken(db, actor, { user: actor.name, ...wanted });
    return reply.code(201).send({ ...describeToken(created), token: created.token });
  });

  for (const url of ["/-/npm/v1/tokens/token/:key", "/-/user/token/:key"]) {
    app.delete<{ Params: { key: string } }>(url, USER, async (request) => {
      const { key } = request.params;
      const caller = callerOf(request);
      if (caller.readOnly && key !== caller.id && !hashToken(key).startsWith(caller.id)) {
        throw refusal("not-permitted", "a read-only token can revoke only itself");
      }
      await revokeToken(db, actorOf(request), { key, user: caller.user });
      return { ok: true };
    });
  }
}

function userIn(id: string): string {
  return textOf(id.replace(/^org\.couchdb\.user:/, ""), 100);
}

function lifetimeOf(days: unknown): number {
  if (days === undefined || days === null) return DEFAULT_TOKEN_LIFETIME;
  if (typeof days === "number" && days > 0 && days <= MAX_TOKEN_DAYS) return days * DAY;
  throw badRequest(`a token expires after a number of days, up to ${MAX_TOKEN_DAYS}`);
}

function describeToken(token: TokenSummary): JsonObject {
  return {
    key: token.id,
    token: token.prefix,
    name: token.label,
    readonly: token.readOnly,
    created: token.createdAt,
    expires: token.expiresAt,
    cidr_whitelist: null,
  };
}
