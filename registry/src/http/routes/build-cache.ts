import { type JsonObject, listOf, objectOf } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { findTeam } from "../../accounts/teams.ts";
import { type Artifact, type ArtifactId, findArtifact, recordUse, storeArtifact } from "../../artifacts.ts";
import { textOf } from "../../json.ts";
import { badRequest, notFound, refusal } from "../../refusal.ts";
import { limitSize, spool, tooLarge } from "../../storage/spool.ts";
import { GIB } from "../../units.ts";
import { actorOf, callerOf } from "../auth.ts";
import type { Context } from "../context.ts";
import { baseUrlOf } from "../urls.ts";

const USER = { config: { allow: "user" } } as const;
const MAX_QUERIED_HASHES = 1000;

/** What turbo says of an artifact, and wants back with it. The tag is its signature. */
const KEPT_HEADERS = ["x-artifact-duration", "x-artifact-tag", "x-artifact-sha", "x-artifact-dirty-hash"];

type ArtifactRequest = FastifyRequest<{ Params: { hash: string } }>;

/** turbo's remote cache API, version 8. */
export function buildCacheRoutes(app: FastifyInstance, context: Context): void {
  const { db, storage, options } = context;
  const maxArtifactBytes = Math.min(options.maxCacheBytes, GIB);

  /** Each team name has its own artifacts. If this registry has such a team, they are its members' alone. */
  async function namespaceOf(request: FastifyRequest): Promise<string> {
    const query = objectOf(request.query);
    const namespace = textOf(query.slug, 200) || textOf(query.teamId, 200).replace(/^team_/, "");
    const team = await findTeam(db, namespace);
    const { user } = callerOf(request);
    const role = team?.members.find(({ name }) => name === user)?.role;
    if (!team || role === "publisher" || (role && request.method !== "PUT")) return namespace;
    const access = role ? "write to" : "use";
    throw refusal(
      "not-permitted",
      `${quote(user)} may not ${access} the cache of the team ${quote(team.name)}`,
    );
  }

  async function idIn(request: ArtifactRequest): Promise<ArtifactId> {
    const { hash } = request.params;
    if (!/^[\w-]{1,128}$/.test(hash)) throw badRequest("an artifact's hash holds only letters and digits");
    return { namespace: await namespaceOf(request), hash };
  }

  app.get("/v8/artifacts/status", USER, async (request) => {
    await namespaceOf(request);
    return { status: "enabled", readOnly: callerOf(request).readOnly };
  });

  // turbo reports its hits and misses here. The metrics count those that reach this server.
  app.post("/v8/artifacts/events", USER, async () => ({}));

  app.post("/v8/artifacts", USER, async (request) => {
    const namespace = await namespaceOf(request);
    const hashes = listOf(objectOf(request.body).hashes).map((hash) => textOf(hash, 128));
    if (hashes.length > MAX_QUERIED_HASHES)
      throw badRequest(`ask for up to ${MAX_QUERIED_HASHES} hashes at once`);
    const found = hashes.map(async (hash) => {
      const artifact = await findArtifact(db, { namespace, hash });
      return [hash, artifact ? summarize(artifact) : null];
    });
    return Object.fromEntries(await Promise.all(found));
  });

  app.route({
    ...USER,
    method: ["HEAD", "GET"],
    url: "/v8/artifacts/:hash",
    async handler(request: ArtifactRequest, reply) {
      const artifact = await findArtifact(db, await idIn(request));
      const content =
        artifact && request.method === "GET" ? await storage.read(artifact.storage_key) : undefined;
      if (!artifact || (request.method === "GET" && !content)) throw notFound("there is no such artifact");
      await recordUse(db, artifact);
      reply.headers(JSON.parse(artifact.headers)).header("content-length", artifact.size);
      return reply.type("application/octet-stream").send(content?.stream);
    },
  });

  app.register(async (uploads) => {
    // The handler reads the body as a stream, whatever its type.
    uploads.removeAllContentTypeParsers();
    uploads.addContentTypeParser("*", (_request, _body, done) => done(null));

    uploads.put(
      "/v8/artifacts/:hash",
      { config: { allow: "writer" } },
      async (request: ArtifactRequest, reply) => {
        const id = await idIn(request);
        if (Number(request.headers["content-length"]) > maxArtifactBytes) {
          throw tooLarge("the artifact", maxArtifactBytes);
        }
        const sent = KEPT_HEADERS.map((name) => [name, textOf(request.headers[name], 600)]);
        const headers = Object.fromEntries(sent.filter(([, value]) => value !== ""));
        const body = request.raw.iterator({ destroyOnReturn: false });
        await spool(limitSize(body, maxArtifactBytes, "the artifact"), (content) =>
          storeArtifact(context, actorOf(request), {
            ...id,
            content,
            headers,
            maxBytes: options.maxCacheBytes,
          }),
        );
        return reply.code(202).send({ urls: [`${baseUrlOf(request, options)}/v8/artifacts/${id.hash}`] });
      },
    );
  });
}

function summarize(artifact: Artifact): JsonObject {
  const headers = objectOf(JSON.parse(artifact.headers));
  return {
    size: artifact.size,
    taskDurationMs: Number(headers["x-artifact-duration"]) || 0,
    tag: headers["x-artifact-tag"],
    sha: headers["x-artifact-sha"],
    dirtyHash: headers["x-artifact-dirty-hash"],
  };
}
