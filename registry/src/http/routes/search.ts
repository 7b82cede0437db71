import { objectOf } from "@pkg/data";
import type { FastifyInstance } from "fastify";
import { textOf } from "../../json.ts";
import { publishersOf } from "../../packages/permissions.ts";
import { selectVersion } from "../../packages/record.ts";
import { search } from "../../packages/search.ts";
import { timestamp } from "../../units.ts";
import type { Context } from "../context.ts";
import { baseUrlOf, countOf } from "../urls.ts";

export function searchRoutes(app: FastifyInstance, { db, catalog, options }: Context): void {
  app.get("/-/v1/search", async (request) => {
    const query = objectOf(request.query);
    const baseUrl = baseUrlOf(request, options);
    const { total, packages } = await search(db, {
      text: textOf(query.text),
      user: request.caller?.user,
      from: countOf(query.from, { fallback: 0, max: 1_000_000 }),
      size: countOf(query.size, { fallback: 20, max: 250 }),
    });
    const objects = packages.map(async (row) => {
      const { record } = await catalog.find(row.name);
      const latest = record && selectVersion(record, "latest");
      const maintainers = record ? publishersOf(record) : [];
      const found = {
        name: row.name,
        version: row.latest,
        description: row.description,
        keywords: JSON.parse(row.keywords) as string[],
        date: latest?.published_at ?? row.modified_at,
        publisher: { username: latest?.publisher },
        maintainers: maintainers.map(({ name, email }) => ({ username: name, email })),
        links: { npm: `${baseUrl}/-/web/package/${row.name}` },
      };
      return { package: found };
    });
    return { objects: await Promise.all(objects), total, time: timestamp() };
  });
}
