import type { FastifyInstance, FastifyRequest } from "fastify";
import type { TokenSummary } from "../accounts/tokens.ts";
import type { Actor } from "../database/write.ts";
import { textOf } from "../json.ts";
import { refusal } from "../refusal.ts";
import type { Context } from "./context.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** Absent without a token, and with one that is unknown, revoked or expired. */
    caller: TokenSummary | undefined;
  }
  interface FastifyContextConfig {
    /** Who may call the route. By default anyone, or under `requireLogin` any user. */
    allow?: "anyone" | "user" | "writer";
  }
}

/** Runs before the body is read, so that a stranger cannot make the server hold an upload. */
export function authenticateRequests(
  app: FastifyInstance,
  { catalog, options }: Context,
  findToken = tokenIn,
): void {
  app.addHook("onRequest", async (request) => {
    await catalog.refresh();
    const token = findToken(request);
    if (token !== undefined) request.caller = await catalog.identify(token);
    const allow = request.routeOptions.config.allow ?? (options.requireLogin ? "user" : "anyone");
    if (allow === "anyone") return;
    if (callerOf(request).readOnly && allow === "writer") {
      throw refusal("not-permitted", "this token is read-only", "use one that was made without --read-only");
    }
  });
}

export function callerOf(request: FastifyRequest): TokenSummary {
  if (request.caller) return request.caller;
  const problem = request.headers.authorization
    ? "the token is unknown, revoked or expired"
    : "this needs a token";
  throw refusal("login-needed", problem, "run `pkg login`, or set PKG_TOKEN");
}

export function actorOf(request: FastifyRequest, name: string = callerOf(request).user): Actor {
  return { name, address: textOf(request.ip, 64) };
}

/** A client that only knows basic authentication gives the token as its password. */
export function tokenIn({ headers }: FastifyRequest): string | undefined {
  const [, scheme = "", value = ""] = /^(\w+) +(\S+)$/.exec(headers.authorization ?? "") ?? [];
  if (scheme.toLowerCase() === "bearer") return value;
  if (scheme.toLowerCase() !== "basic") return undefined;
  const pair = Buffer.from(value, "base64").toString();
  return pair.slice(pair.indexOf(":") + 1);
}
