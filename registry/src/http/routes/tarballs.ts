import { buffer } from "node:stream/consumers";
import type { FastifyInstance, FastifyReply } from "fastify";
import { MemoryCache } from "../../memory-cache.ts";
import { tarballKey, versionInTarballName } from "../../packages/names.ts";
import { noSuchVersion } from "../../packages/permissions.ts";
import type { StoredObject } from "../../storage/storage.ts";
import { MIB } from "../../units.ts";
import { Upstream } from "../../upstream/upstream.ts";
import type { Context } from "../context.ts";
import { detach, isUnchanged } from "../documents.ts";
import { locate, type PackageRequest } from "../lookup.ts";

/** A larger tarball is streamed from the storage each time. */
const MAX_KEPT_BYTES = 4 * MIB;

interface Kept {
  readonly bytes: Buffer | undefined;
}

export function tarballRoutes(app: FastifyInstance, context: Context): void {
  const { storage } = context;
  // What a key holds never changes, so nothing here is ever stale.
  const kept = new MemoryCache<Kept>(48 * MIB, ({ bytes }) => bytes?.length ?? 0);

  async function open(key: string): Promise<StoredObject> {
    const object = await storage.read(key);
    if (!object) throw new Error(`the storage has lost ${key}`);
    return object;
  }

  async function keep({ size, stream }: StoredObject): Promise<Kept> {
    if (size <= MAX_KEPT_BYTES) return { bytes: detach(await buffer(stream)) };
    stream.destroy();
    return { bytes: undefined };
  }

  async function stream(reply: FastifyReply, key: string): Promise<FastifyReply> {
    const object = await open(key);
    return reply.header("content-length", object.size).send(object.stream);
  }

  app.get("/:name/-/*", async (request: PackageRequest<{ "*": string }>, reply) => {
    const { name, "*": file } = request.params;
    const source = await locate(context, request);
    const number = versionInTarballName(name, file);
    if (number === undefined) throw noSuchVersion(name, file);

    if (source instanceof Upstream) {
      const key = source.tarballKey(name, number);
      const { bytes } = await kept.get(key, async () => {
        const stored = await storage.read(key);
        if (!stored && !(await source.fetchTarball(name, number))) throw noSuchVersion(name, number);
        return keep(stored ?? (await open(key)));
      });
      describe(reply);
      return bytes ? reply.send(bytes) : stream(reply, key);
    }

    const version = source.versions.get(number);
    if (!version) throw noSuchVersion(name, number);
    const etag = `"${version.shasum}"`;
    if (isUnchanged(request, etag)) return reply.code(304).header("etag", etag).send();
    const { integrity } = version;
    const { bytes } = await kept.get(integrity, async () => keep(await open(tarballKey(integrity))));
    describe(reply).header("etag", etag);
    return bytes ? reply.send(bytes) : stream(reply, tarballKey(integrity));
  });
}

/** `private`, since a package that is public today may be closed tomorrow. */
function describe(reply: FastifyReply): FastifyReply {
  return reply
    .header("content-type", "application/octet-stream")
    .header("cache-control", "private, max-age=31536000, immutable");
}
