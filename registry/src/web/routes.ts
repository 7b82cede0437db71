import { type JsonObject, objectOf } from "@pkg/data";
import type { FastifyInstance } from "fastify";
import { authenticateRequests, tokenIn } from "../http/auth.ts";
import type { Context } from "../http/context.ts";
import { explainFailure } from "../http/errors.ts";
import { locateOwn, type PackageRequest } from "../http/lookup.ts";
import { countOf } from "../http/urls.ts";
import { textOf } from "../json.ts";
import { MemoryCache } from "../memory-cache.ts";
import { readApiChanges } from "../packages/api-changes.ts";
import { canRead, noSuchVersion } from "../packages/permissions.ts";
import { loadDocuments, type PackageRecord, selectVersion, type VersionRecord } from "../packages/record.ts";
import { search } from "../packages/search.ts";
import { MIB } from "../units.ts";
import { renderApi } from "./api.ts";
import { releaseBefore, renderComparedChanges, renderReportedChanges } from "./changes.ts";
import { renderEffects } from "./effects.ts";
import { type Html, html } from "./html.ts";
import { renderMarkdown } from "./markdown.ts";
import { dependenciesOf, packagePage } from "./package-page.ts";
import { PAGE_SIZE, searchPage } from "./search-page.ts";
import { sendPage, sentence, visitOf } from "./send.ts";
import { loginPage, sessionRoutes, sessionToken } from "./session.ts";
import { ICON, STYLESHEET, STYLESHEET_PATH } from "./styles.ts";

/** Further dependencies are listed without a link, so that a page costs a bounded number of look-ups. */
const MAX_LINKED_DEPENDENCIES = 200;

interface Drawn {
  readonly readme: Html;
  readonly api: Html;
  readonly effects: Html;
}

export function webRoutes(app: FastifyInstance, context: Context): void {
  const { db, catalog, options } = context;
  const drawn = new MemoryCache<Drawn>(
    8 * MIB,
    ({ readme, api, effects }) => readme.markup.length + api.markup.length + effects.markup.length,
  );
  const compared = new MemoryCache<Html>(4 * MIB, ({ markup }) => markup.length);

  async function draw(version: VersionRecord): Promise<Drawn> {
    const documents = await loadDocuments(db, version);
    const readme = documents.readme
      ? renderMarkdown(documents.readme, 3)
      : html`<p class="muted">There is none.</p>`;
    return {
      readme,
      api: renderApi(version.package, documents),
      effects: renderEffects(version.package, documents),
    };
  }

  async function changesOf(
    record: PackageRecord,
    version: VersionRecord,
    manifest: JsonObject,
  ): Promise<Html> {
    const reported = readApiChanges(objectOf(manifest.pkg).apiChanges);
    if (reported) return renderReportedChanges(version.package, reported);
    const before = releaseBefore(record, version);
    if (!before) return html`<p class="muted">There is no earlier release to compare it with.</p>`;
    return compared.get(`${before.integrity} ${version.integrity}`, async () => {
      const [older, newer] = await Promise.all([loadDocuments(db, before), loadDocuments(db, version)]);
      return renderComparedChanges(
        version.package,
        { version: before.version, interface: older.interface },
        newer.interface,
      );
    });
  }

  authenticateRequests(app, context, (request) => tokenIn(request) ?? sessionToken(request));
  sessionRoutes(app, context);
  assetRoutes(app);

  app.setErrorHandler((error, request, reply) => {
    const { status, message, hint } = explainFailure(error, request);
    const visit = visitOf(request, options);
    if (status === 401) return sendPage(reply.code(status), visit, loginPage(visit));
    const title = status === 404 ? "Not found" : "That did not work";
    const body = html`<h1>${title}</h1><p>${sentence(message)} ${hint && sentence(hint)}</p>`;
    return sendPage(reply.code(status), visit, { title, body });
  });

  app.get("/", async (request, reply) => {
    const visit = visitOf(request, options);
    const parameters = objectOf(request.query);
    const query = textOf(parameters.q, 250).trim();
    const page = Math.max(1, countOf(parameters.page, { fallback: 1, max: 100_000 }));
    const found = await search(db, {
      text: query,
      user: visit.user,
      from: (page - 1) * PAGE_SIZE,
      size: PAGE_SIZE,
    });
    return sendPage(reply, visit, searchPage(visit, { ...found, query, page }));
  });

  app.get("/-/web/package/:name", async (request: PackageRequest, reply) => {
    const visit = visitOf(request, options);
    const record = await locateOwn(context, request);
    const asked = textOf(objectOf(request.query).version, 256);
    const version = asked
      ? selectVersion(record, asked)
      : (selectVersion(record, "latest") ?? [...record.versions.values()].at(-1));
    if (!version) throw noSuchVersion(record.row.name, asked);

    const manifest = objectOf(JSON.parse(version.manifest));
    const linkable = new Set<string>();
    for (const { name } of dependenciesOf(manifest).slice(0, MAX_LINKED_DEPENDENCIES)) {
      const dependency = (await catalog.find(name)).record;
      if (dependency && canRead(dependency, visit.user)) linkable.add(name);
    }
    const documents = await drawn.get(version.integrity, () => draw(version));
    const changes = await changesOf(record, version, manifest);
    const view = { record, version, manifest, linkable, changes, ...documents };
    return sendPage(reply, visit, packagePage(visit, view));
  });
}

function assetRoutes(app: FastifyInstance): void {
  const assets = [
    { url: STYLESHEET_PATH, type: "text/css; charset=utf-8", content: STYLESHEET },
    { url: "/-/web/icon.svg", type: "image/svg+xml", content: ICON },
  ];
  for (const { url, type, content } of assets) {
    app.get(url.replace(/\?.*/, ""), { config: { allow: "anyone" } }, async (_request, reply) =>
      reply.type(type).header("cache-control", "public, max-age=86400").send(content),
    );
  }
}
