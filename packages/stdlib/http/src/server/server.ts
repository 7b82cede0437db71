import { isToken } from "../headers.ts";
import type { HttpError, Int, Result } from "../result.ts";
import { listen } from "./listen.ts";
import type { Handler, Listener, ListenOptions, Middleware, RunOptions } from "./model.ts";
import type { Responder } from "./outgoing.ts";
import { parsePattern } from "./pattern.ts";
import { Router } from "./router.ts";
import { run } from "./run.ts";
import { staticFolder } from "./static.ts";
import { traced } from "./trace.ts";

/** Routes are tried in the order in which they were added. Each method that adds one returns the server. */
export interface Server {
  /**
   * Answers GET, and HEAD unless that has a route of its own. In `path`, `:name` captures one segment and a
   * closing `*name` captures the rest.
   * @effects
   */
  get(path: string, handler: Handler): Server;
  /** @effects */
  post(path: string, handler: Handler): Server;
  /** @effects */
  put(path: string, handler: Handler): Server;
  /** @effects */
  patch(path: string, handler: Handler): Server;
  /** @effects */
  delete(path: string, handler: Handler): Server;
  /** @effects */
  head(path: string, handler: Handler): Server;
  /**
   * Without such a route, OPTIONS is answered with the methods that the path has.
   * @effects
   */
  options(path: string, handler: Handler): Server;
  /**
   * Adds a route for a method given by name.
   * @effects
   */
  route(method: string, path: string, handler: Handler): Server;
  /**
   * Serves the files of `folder` under `prefix` where no route matches, and nothing outside that folder.
   * @effects fs.read
   */
  static(prefix: string, folder: string): Server;
  /**
   * Runs around every request. The middleware added first is the outermost.
   * @effects
   */
  use(middleware: Middleware): Server;
  /**
   * Answers what no route does, in place of the plain 404.
   * @effects
   */
  notFound(handler: Handler): Server;
  /**
   * Serves until SIGTERM or SIGINT, then finishes the requests under way and returns. Port 0 takes a free
   * port and prints `listening on N` to standard error. If the server cannot start, the program ends.
   * @effects net
   */
  run(port: Int, options?: RunOptions): Promise<void>;
  /**
   * Starts serving and returns at once. It prints nothing and leaves signals alone.
   * @effects net
   */
  listen(port: Int, options?: ListenOptions): Promise<Result<Listener, HttpError>>;
}

function added<Callback>(callback: Callback): { callback: Callback; addedAt: Error } {
  if (typeof callback !== "function") throw new TypeError("a handler must be a function of the request");
  return { callback, addedAt: new Error() };
}

function createServer(): Server {
  const router = new Router();
  const respond: Responder = (request) => router.respond(request);
  const server: Server = {
    get: (path, handler) => server.route("GET", path, handler),
    post: (path, handler) => server.route("POST", path, handler),
    put: (path, handler) => server.route("PUT", path, handler),
    patch: (path, handler) => server.route("PATCH", path, handler),
    delete: (path, handler) => server.route("DELETE", path, handler),
    head: (path, handler) => server.route("HEAD", path, handler),
    options: (path, handler) => server.route("OPTIONS", path, handler),
    route(method, path, handler) {
      if (!isToken(method)) throw new TypeError(`${JSON.stringify(method)} is not an HTTP method`);
      router.routes.push({ method: method.toUpperCase(), pattern: parsePattern(path), ...added(handler) });
      return server;
    },
    static(prefix, folder) {
      router.folders.push(staticFolder(prefix, folder));
      return server;
    },
    use(middleware) {
      router.middleware.push(added(middleware));
      return server;
    },
    notFound(handler) {
      router.notFound = added(handler);
      return server;
    },
    run: (port, options) => traced("http.run", port, () => run(respond, port, options ?? {})),
    listen: (port, options) => traced("http.listen", port, () => listen(respond, port, options ?? {})),
  };
  return server;
}

/**
 * Makes a server with no routes, with or without `new`.
 * @effects
 */
export const Server = createServer as { (): Server; new (): Server };
