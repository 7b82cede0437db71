import { isObject, listOf, objectOf } from "@pkg/data";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { textOf } from "../../json.ts";
import {
  type Edit,
  editPackage,
  removeTag,
  setAccess,
  setDeprecations,
  setOwners,
  setTag,
  setYanked,
} from "../../packages/edits.ts";
import { publish } from "../../packages/publish.ts";
import { readAccess, readSubmission } from "../../packages/submission.ts";
import { badRequest, refusal } from "../../refusal.ts";
import { tooLarge } from "../../storage/spool.ts";
import { MIB } from "../../units.ts";
import { actorOf } from "../auth.ts";
import type { Context } from "../context.ts";
import { nameIn, type PackageRequest } from "../lookup.ts";

const WRITER = { config: { allow: "writer" } } as const;
const DONE = { ok: true, success: true };

export function publishingRoutes(app: FastifyInstance, context: Context): void {
  const { maxTarballBytes } = context.options;
  // The tarball comes in base64, beside a manifest and a README.
  const bodyLimit = Math.ceil((maxTarballBytes * 4) / 3) + 8 * MIB;
  const upload = {
    ...WRITER,
    bodyLimit,
    // Fastify would close the connection, and a client that is still sending would never read why.
    async onRequest(request: FastifyRequest): Promise<void> {
      if (Number(request.headers["content-length"]) > bodyLimit)
        throw tooLarge("the tarball", maxTarballBytes);
    },
  };

  async function apply(request: PackageRequest, edit: Edit, revision?: string): Promise<typeof DONE> {
    await editPackage(context.db, actorOf(request), { name: nameIn(request), edit, revision });
    return DONE;
  }

  app.put<{ Params: { name: string } }>("/:name", upload, async (request, reply) => {
    const body = objectOf(request.body);
    if (Object.keys(objectOf(body._attachments)).length > 0) {
      const submission = await readSubmission(request.params.name, body, maxTarballBytes);
      await publish(context, actorOf(request), submission);
      return reply.code(201).send(DONE);
    }
    if (!isObject(body.versions)) throw badRequest("the request holds neither a tarball nor versions");
    return apply(request, setDeprecations(body.versions), textOf(body._rev) || undefined);
  });

  app.put<{ Params: { name: string; revision: string } }>(
    "/:name/-rev/:revision",
    upload,
    async (request) => {
      const body = objectOf(request.body);
      if (body.versions !== undefined) throw noUnpublishing();
      const owners = listOf(body.maintainers).map((owner) => textOf(objectOf(owner).name));
      return apply(request, setOwners(owners), request.params.revision);
    },
  );

  for (const url of ["/:name/-rev/:revision", "/:name/-/*"]) {
    app.delete(url, WRITER, async () => {
      throw noUnpublishing();
    });
  }

  app.route<{ Params: { name: string; tag: string } }>({
    ...WRITER,
    method: ["PUT", "POST", "DELETE"],
    url: "/-/package/:name/dist-tags/:tag",
    async handler(request) {
      const { tag } = request.params;
      return apply(request, request.method === "DELETE" ? removeTag(tag) : setTag(tag, textOf(request.body)));
    },
  });

  app.route<{ Params: { name: string; version: string } }>({
    ...WRITER,
    method: ["PUT", "DELETE"],
    url: "/-/package/:name/yanked/:version",
    async handler(request) {
      const reason = request.method === "DELETE" ? null : textOf(objectOf(request.body).reason);
      return apply(request, setYanked(request.params.version, reason));
    },
  });

  app.post("/-/package/:name/access", WRITER, async (request: PackageRequest) => {
    const access = readAccess(objectOf(request.body).access);
    if (!access) throw badRequest("this registry can only set whether a package is public or restricted");
    return apply(request, setAccess(access));
  });
}

function noUnpublishing(): Error {
  return refusal(
    "not-permitted",
    "a published version is never removed, since lockfiles name it",
    "`pkg yank NAME@VERSION` keeps it from being chosen",
  );
}
