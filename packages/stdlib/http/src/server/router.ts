import { messageOf } from "../result.ts";
import { logFailure } from "./log.ts";
import type { Middleware, Reply, Request } from "./model.ts";
import { internalError, type Outgoing, plainOutgoing, toOutgoing } from "./outgoing.ts";
import { matchPattern, type Pattern } from "./pattern.ts";
import type { StaticFolder } from "./static.ts";
import { segmentsOf } from "./target.ts";

/** A function of the user's. A bad reply has no stack, so the log names where the function was added. */
interface Added<Callback> {
  readonly callback: Callback;
  readonly addedAt: Error;
}

interface Route extends Added<(request: Request) => unknown> {
  readonly method: string;
  readonly pattern: Pattern;
}

class NotAReply extends Error {}

function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === "function";
}

function toReply(value: unknown): Reply {
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Uint8Array) {
    const found = Array.isArray(value) ? "a list" : value === null ? "null" : typeof value;
    throw new NotAReply(`the handler must return a status and a body, but returned ${found}`);
  }
  if ("ok" in value && value.ok === true && "value" in value) return toReply(value.value);
  if ("ok" in value && value.ok === false && "error" in value) {
    throw value.error instanceof Error ? value.error : new Error(messageOf(value.error));
  }
  return value as Reply;
}

/** Stays synchronous while the handlers do: that is quicker, and a language without promises needs it. */
function settle(answer: unknown): Reply | Promise<Reply> {
  return isThenable(answer) ? Promise.resolve(answer).then(toReply) : toReply(answer);
}

/** What one request has reached so far. */
interface Progress {
  addedAt: Error | undefined;
}

export class Router {
  readonly routes: Route[] = [];
  readonly folders: StaticFolder[] = [];
  readonly middleware: Added<Middleware>[] = [];
  notFound: Added<(request: Request) => unknown> | undefined;

  respond(request: Request): Outgoing | Promise<Outgoing> {
    const progress: Progress = { addedAt: undefined };
    try {
      const reply = this.#enter(0, request, progress);
      if (!isThenable(reply)) return toOutgoing(reply);
      return reply.then(toOutgoing).catch((error: unknown) => fail(request, error, progress));
    } catch (error) {
      return fail(request, error, progress);
    }
  }

  #enter(depth: number, request: Request, progress: Progress): Reply | Promise<Reply> {
    const layer = this.middleware[depth];
    if (!layer) return this.#route(request, progress);
    progress.addedAt = layer.addedAt;
    return settle(layer.callback(request, (passed) => this.#enter(depth + 1, passed ?? request, progress)));
  }

  #route(request: Request, progress: Progress): Reply | Promise<Reply> {
    const path = segmentsOf(request.path);
    const route =
      this.#find(request.method, request, path) ??
      (request.method === "HEAD" ? this.#find("GET", request, path) : undefined);
    const builtIn = route ? undefined : this.#builtInReply(request, path);
    if (builtIn) return builtIn;
    const target = route ?? this.notFound;
    if (!target) return { status: 404, body: "Not Found" };
    progress.addedAt = target.addedAt;
    return settle(target.callback(request));
  }

  /** The first route that matches. Its captures are put into the request. */
  #find(method: string, request: Request, path: readonly string[]): Route | undefined {
    for (const route of this.routes) {
      const params = route.method === method && matchPattern(route.pattern, path);
      if (!params) continue;
      request.params = params;
      return route;
    }
    return undefined;
  }

  #builtInReply(request: Request, path: readonly string[]): Reply | undefined {
    if (request.method === "OPTIONS") return this.#allowedMethods(request, path);
    if (request.method !== "GET" && request.method !== "HEAD") return undefined;
    for (const serve of this.folders) {
      const reply = serve(request, path);
      if (reply) return reply;
    }
    return undefined;
  }

  #allowedMethods(request: Request, path: readonly string[]): Reply | undefined {
    const methods = this.routes
      .filter((route) => request.path === "*" || matchPattern(route.pattern, path))
      .flatMap((route) => (route.method === "GET" ? ["GET", "HEAD"] : route.method));
    if (methods.length === 0) return undefined;
    return { status: 204, headers: { Allow: [...new Set([...methods, "OPTIONS"])].join(", ") } };
  }
}

function fail(request: Request, error: unknown, progress: Progress): Outgoing {
  logFailure(request, error, progress.addedAt);
  return error instanceof NotAReply ? plainOutgoing(500, "Handler returned non-dict") : internalError();
}
