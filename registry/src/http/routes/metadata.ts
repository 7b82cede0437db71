import { type JsonObject, objectOf } from "@pkg/data";
import type { FastifyInstance } from "fastify";
import { textOf } from "../../json.ts";
import { abbreviate, fullPackument, packument, versionDocument } from "../../packages/packument.ts";
import { noSuchVersion, publishersOf } from "../../packages/permissions.ts";
import { selectVersion } from "../../packages/record.ts";
import { signUpstreamVersions } from "../../signing/upstream-signatures.ts";
import { Upstream } from "../../upstream/upstream.ts";
import type { Context } from "../context.ts";
import { DocumentSender } from "../documents.ts";
import { locate, locateOwn, missing, type PackageRequest } from "../lookup.ts";
import { baseUrlOf } from "../urls.ts";

const ABBREVIATED = "application/vnd.npm.install-v1+json";

export function metadataRoutes(app: FastifyInstance, context: Context): void {
  const documents = new DocumentSender();

  async function signedCopy(upstream: Upstream, request: PackageRequest): Promise<JsonObject> {
    const { name } = request.params;
    const document = await upstream.packument(name, baseUrlOf(request, context.options));
    const signer = await context.catalog.signer();
    await signUpstreamVersions(name, document, { upstream, signer, storage: context.storage });
    return document;
  }

  async function upstreamPackument(upstream: Upstream, request: PackageRequest): Promise<JsonObject> {
    if (!(await upstream.find(request.params.name))) throw missing(request);
    return signedCopy(upstream, request);
  }

  app.get("/:name", async (request: PackageRequest, reply) => {
    const { name } = request.params;
    const { accept = "" } = request.headers;
    const baseUrl = baseUrlOf(request, context.options);
    if (accept.startsWith("text/html")) return reply.redirect(`${baseUrl}/-/web/package/${encodeURI(name)}`);

    const source = await locate(context, request);
    const found = source instanceof Upstream ? await source.find(name) : source;
    if (!found) throw missing(request);
    const short = accept.includes(ABBREVIATED);
    const keys =
      source instanceof Upstream ? `${(await context.catalog.signer()).keyid} ${source.keysEdition}` : "";
    return documents.send(request, reply, {
      key: `${found.key} ${keys} ${name} ${baseUrl}`,
      type: short ? ABBREVIATED : "application/json",
      async draw() {
        if (!(source instanceof Upstream)) {
          return short ? abbreviate(packument(source, baseUrl)) : fullPackument(context.db, source, baseUrl);
        }
        const full = await signedCopy(source, request);
        return short ? abbreviate(full) : full;
      },
    });
  });

  app.get("/:name/:selector", async (request: PackageRequest<{ selector: string }>) => {
    const { name, selector } = request.params;
    const source = await locate(context, request);
    if (source instanceof Upstream) {
      const document = await upstreamPackument(source, request);
      const number = textOf(objectOf(document["dist-tags"])[selector]) || selector;
      const versions = objectOf(document.versions);
      if (Object.hasOwn(versions, number)) return objectOf(versions[number]);
    } else {
      const version = selectVersion(source, selector);
      if (version) return versionDocument(version, baseUrlOf(request, context.options));
    }
    throw noSuchVersion(name, selector);
  });

  app.get("/-/package/:name/dist-tags", async (request: PackageRequest) => {
    const source = await locate(context, request);
    if (source instanceof Upstream) return objectOf((await upstreamPackument(source, request))["dist-tags"]);
    return Object.fromEntries(source.tags);
  });

  app.get("/-/package/:name/visibility", async (request: PackageRequest) => {
    return { public: (await locateOwn(context, request)).row.access === "public" };
  });

  app.get("/-/package/:name/collaborators", async (request: PackageRequest) => {
    const publishers = publishersOf(await locateOwn(context, request));
    return Object.fromEntries(publishers.map(({ name }) => [name, "write"]));
  });
}
