import { buffer } from "node:stream/consumers";
import { createGunzip } from "node:zlib";
import { type JsonObject, listOf, parseObject } from "@pkg/data";
import { DiagnosticError } from "@pkg/diagnostics";
import { isValidPackageName } from "@pkg/manifest";
import { ADVISORIES_PATH, UNCHECKED_FIELD, UNCHECKED_HEADER } from "@pkg/registry-client/advisories";
import type { FastifyInstance, FastifyRequest } from "fastify";
import semver from "semver";
import { pick } from "../../json.ts";
import { canRead } from "../../packages/permissions.ts";
import { badRequest, notFound } from "../../refusal.ts";
import { limitSize } from "../../storage/spool.ts";
import { MIB } from "../../units.ts";
import type { Context } from "../context.ts";

/** Both as it is sent and once it is inflated. */
const MAX_REQUEST_BYTES = 2 * MIB;
const MAX_NAMES = 20_000;

/** The registry has no advisories of its own. It asks upstream, about upstream's packages alone. */
export function advisoryRoutes(api: FastifyInstance, { catalog, upstream }: Context): void {
  async function answer(request: FastifyRequest): Promise<JsonObject> {
    if (!upstream) throw notFound("this registry has no advisories, since it has no upstream to ask");
    const foreign = new Map<string, string[]>();
    const unchecked: string[] = [];
    for (const [name, versions] of await readQuestion(request)) {
      const listing = await catalog.find(name);
      if (listing.foreign) foreign.set(name, versions);
      // A stranger must not learn from this which private names exist.
      else if (request.caller || (listing.record && canRead(listing.record, undefined))) unchecked.push(name);
    }
    const found = foreign.size === 0 ? {} : await upstream.advisories(Object.fromEntries(foreign));
    if (!found) throw notFound("this registry has no advisories, since its upstream has none");
    const advisories = pick(found, [...foreign.keys()]);
    return request.headers[UNCHECKED_HEADER] ? { ...advisories, [UNCHECKED_FIELD]: unchecked } : advisories;
  }

  api.register(async (app) => {
    // npm compresses this request, and no other.
    app.removeAllContentTypeParsers();
    app.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
    app.post(`/${ADVISORIES_PATH}`, { bodyLimit: MAX_REQUEST_BYTES }, answer);
  });
}

/** Versions by name. What is neither is left out, so that nothing else can travel upstream. */
async function readQuestion(request: FastifyRequest): Promise<[string, string[]][]> {
  const sent = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
  const body = request.headers["content-encoding"] === "gzip" ? await inflate(sent) : sent;
  const question = parseObject(body.toString());
  if (!question) throw badRequest("the request must be a JSON object of names and their versions");
  const names = Object.keys(question).filter(isValidPackageName);
  if (names.length > MAX_NAMES) throw badRequest(`one request may ask about up to ${MAX_NAMES} names`);
  const isVersion = (value: unknown): value is string => typeof value === "string" && !!semver.valid(value);
  return names.map((name) => [name, listOf(question[name]).filter(isVersion)]);
}

async function inflate(body: Buffer): Promise<Buffer> {
  try {
    return await buffer(limitSize(createGunzip().end(body), MAX_REQUEST_BYTES, "the request"));
  } catch (error) {
    throw error instanceof DiagnosticError ? error : badRequest("the request is not gzip, though it says so");
  }
}
