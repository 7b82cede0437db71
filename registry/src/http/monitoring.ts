import type { FastifyInstance } from "fastify";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { SECOND } from "../units.ts";
import type { Context } from "./context.ts";

const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10];

/** Counts and logs every request, and serves `/healthz` and `/metrics`. */
export function monitor(app: FastifyInstance, context: Context): void {
  const metrics = new Registry();
  const durations = new Histogram({
    name: "pkg_registry_request_duration_seconds",
    help: "Time to answer a request",
    labelNames: ["method", "route", "status"],
    buckets: BUCKETS,
    registers: [metrics],
  });
  collectDefaultMetrics({ register: metrics });
  addTotals(metrics, context);

  const logsReads = context.options.logLevel === "debug";
  app.addHook("onResponse", (request, reply, done) => {
    const { method } = request;
    const { statusCode: status, elapsedTime } = reply;
    const route = request.routeOptions.url ?? "";
    durations.observe({ method, route, status }, elapsedTime / SECOND);
    const isRoutine = (method === "GET" || method === "HEAD") && (status < 400 || status === 404);
    if (logsReads || !isRoutine) {
      // `npm logout` puts its token in the path.
      const url = request.originalUrl.replace(/pkg_[0-9a-f]{16,}/g, "[token]");
      const line = { method, url, status, ms: Math.round(elapsedTime), user: request.caller?.user };
      request.log[isRoutine ? "debug" : "info"]({ ...line, address: request.ip }, "request");
    }
    done();
  });

  app.get("/-/healthz", async (request, reply) => {
    const state = (check: Promise<unknown>): Promise<string> =>
      check.then(
        () => "ok",
        (error: unknown) => {
          request.log.error({ err: error }, "health check failed");
          return "failing";
        },
      );
    const [database, storage] = await Promise.all([
      state(context.catalog.refresh()),
      state(context.storage.check()),
    ]);
    const healthy = database === "ok" && storage === "ok";
    return reply.code(healthy ? 200 : 503).send({ status: healthy ? "ok" : "failing", database, storage });
  });

  app.get("/-/metrics", async (_request, reply) =>
    reply.type(metrics.contentType).send(await metrics.metrics()),
  );
}

function addTotals(metrics: Registry, { db }: Context): void {
  const count = db.fn.countAll().as("total");
  const totals = [
    { name: "packages", help: "Packages published here", query: db.selectFrom("packages").select(count) },
    { name: "versions", help: "Versions published here", query: db.selectFrom("versions").select(count) },
    {
      name: "build_cache_bytes",
      help: "Size of the build cache",
      query: db.selectFrom("artifacts").select(db.fn.sum("size").as("total")),
    },
  ];
  for (const { name, help, query } of totals) {
    new Gauge({
      name: `pkg_registry_${name}`,
      help,
      registers: [metrics],
      async collect() {
        // The other metrics matter most while the database is down.
        const row = await query.executeTakeFirst().catch(() => undefined);
        this.set(row ? Number(row.total) : Number.NaN);
      },
    });
  }
}
