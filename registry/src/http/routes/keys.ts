import { KEYS_PATH } from "@pkg/registry-client/signatures";
import type { FastifyInstance } from "fastify";
import { listKeys } from "../../signing/keys.ts";
import type { Context } from "../context.ts";

export function keyRoutes(app: FastifyInstance, { db, upstream }: Context): void {
  app.get(`/${KEYS_PATH}`, async (_request, reply) => {
    // Upstream is asked afresh, since another replica may already serve signatures of a newer key.
    const [own, upstreams = []] = await Promise.all([listKeys(db), upstream?.keys({ fresh: true })]);
    const keys = [...own.map(({ createdAt: _, ...key }) => key), ...upstreams];
    return reply.header("cache-control", "private, no-cache").send({ keys });
  });
}
