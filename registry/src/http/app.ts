import Fastify, { type FastifyInstance, type FastifyRequest, LogController } from "fastify";
import { Catalog } from "../catalog.ts";
import type { ServerOptions } from "../options.ts";
import { notFound } from "../refusal.ts";
import type { Stores } from "../stores.ts";
import { MINUTE } from "../units.ts";
import { Upstream } from "../upstream/upstream.ts";
import { webRoutes } from "../web/routes.ts";
import { authenticateRequests } from "./auth.ts";
import type { Context } from "./context.ts";
import { sendFailure } from "./errors.ts";
import { monitor } from "./monitoring.ts";
import { accountRoutes } from "./routes/accounts.ts";
import { advisoryRoutes } from "./routes/advisories.ts";
import { buildCacheRoutes } from "./routes/build-cache.ts";
import { keyRoutes } from "./routes/keys.ts";
import { metadataRoutes } from "./routes/metadata.ts";
import { publishingRoutes } from "./routes/publishing.ts";
import { searchRoutes } from "./routes/search.ts";
import { tarballRoutes } from "./routes/tarballs.ts";
import { normalizeUrl } from "./urls.ts";

const API_ROUTES = [
  metadataRoutes,
  tarballRoutes,
  publishingRoutes,
  accountRoutes,
  searchRoutes,
  keyRoutes,
  advisoryRoutes,
  buildCacheRoutes,
];

export function createApp(stores: Stores, options: ServerOptions): FastifyInstance {
  const app = Fastify({
    logger: {
      level: options.logLevel,
      stream: process.stderr,
      base: null,
      formatters: { level: (level) => ({ level }) },
      timestamp: () => `,"time":"${new Date().toISOString()}"`,
    },
    logController: new LogController({ disableRequestLogging: true }),
    // A logger for each request would cost more than most answers do.
    childLoggerFactory: (logger) => logger,
    rewriteUrl: normalizeUrl,
    routerOptions: { maxParamLength: 700, ignoreTrailingSlash: true },
    trustProxy: options.proxies > 0 && ((_address, hop) => hop < options.proxies),
    requestTimeout: 15 * MINUTE,
    frameworkErrors: sendFailure,
  });
  const upstream =
    options.upstream && new Upstream(options.upstream, stores.storage, (message) => app.log.warn(message));
  const context: Context = { ...stores, options, upstream, catalog: new Catalog(stores.db) };

  app.decorateRequest("caller", undefined);
  app.setErrorHandler(sendFailure);
  app.setNotFoundHandler(async (request) => {
    throw notFound(`this registry does not answer ${request.method} at this address`);
  });
  acceptEmptyJson(app);
  monitor(app, context);
  app.register(async (api) => {
    authenticateRequests(api, context);
    for (const addRoutes of API_ROUTES) addRoutes(api, context);
  });
  app.register(async (pages) => webRoutes(pages, context));
  return app;
}

/** Some clients name the type of a body that they do not send. */
function acceptEmptyJson(app: FastifyInstance): void {
  const parse = app.getDefaultJsonParser("error", "error");
  app.addContentTypeParser<string>(
    "application/json",
    { parseAs: "string" },
    (request: FastifyRequest, body, done) =>
      body === "" ? done(null, undefined) : parse(request, body, done),
  );
}
