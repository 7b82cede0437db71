import { createHash } from "node:crypto";
import { type JsonObject, objectOf } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import type { Access } from "../database/schema.ts";
import { textOf } from "../json.ts";
import { badRequest } from "../refusal.ts";
import { tooLarge } from "../storage/spool.ts";
import { servedManifest } from "./manifest-check.ts";
import { checkNewName, checkTag, checkVersion } from "./names.ts";
import { inspectTarball, type TarballContents } from "./tarball.ts";

const MAX_TAGS = 20;

/** A version whose name, hashes, size and manifest have been checked. */
export interface Submission {
  readonly name: string;
  readonly version: string;
  readonly tags: readonly string[];
  readonly access: Access | undefined;
  readonly manifest: JsonObject;
  readonly tarball: Uint8Array;
  readonly integrity: string;
  readonly shasum: string;
  readonly contents: TarballContents;
}

/** Reads the body of `PUT /NAME`, as every npm client sends it. */
export async function readSubmission(name: string, body: JsonObject, maxBytes: number): Promise<Submission> {
  checkNewName(name);
  const [first, ...others] = Object.entries(objectOf(body.versions));
  if (!first || others.length > 0) throw badRequest("a publish must hold exactly one version");
  const [version, sent] = [first[0], objectOf(first[1])];
  checkVersion(version);
  if (body.name !== name || sent.name !== name) {
    throw badRequest(`the manifest's name is not ${quote(name)}, to which it was sent`);
  }
  if (sent.version !== version) throw badRequest(`the manifest's version is not ${version}`);

  const options = { tags: readTags(body, version), access: readAccess(body.access) };
  const tarball = readAttachment(body, maxBytes);
  const hashes = hashesOf(tarball);
  checkHashes(objectOf(sent.dist), tarball, hashes);
  const contents = await inspectTarball(tarball);
  return {
    name,
    version,
    ...options,
    ...hashes,
    tarball,
    contents,
    manifest: servedManifest(sent, contents),
  };
}

export function hashesOf(tarball: Uint8Array): Pick<Submission, "integrity" | "shasum"> {
  return {
    integrity: `sha512-${createHash("sha512").update(tarball).digest("base64")}`,
    shasum: createHash("sha1").update(tarball).digest("hex"),
  };
}

export function readAccess(value: unknown): Access | undefined {
  if (value === undefined || value === null) return undefined;
  if (value === "public" || value === "restricted") return value;
  if (value === "private") return "restricted";
  throw badRequest("access must be `public` or `restricted`");
}

function readTags(body: JsonObject, version: string): string[] {
  const tags = Object.entries(objectOf(body["dist-tags"]));
  if (tags.length > MAX_TAGS) throw badRequest(`a publish may set up to ${MAX_TAGS} tags`);
  for (const [tag, target] of tags) {
    checkTag(tag);
    if (target !== version) throw badRequest(`the tag ${quote(tag)} does not point at ${version}`);
  }
  return tags.length > 0 ? tags.map(([tag]) => tag) : ["latest"];
}

function readAttachment(body: JsonObject, maxBytes: number): Buffer {
  const tarballs = Object.entries(objectOf(body._attachments)).filter(([file]) => file.endsWith(".tgz"));
  const { data, length } = objectOf(tarballs[0]?.[1]);
  if (tarballs.length !== 1 || typeof data !== "string") {
    throw badRequest("a publish must hold exactly one tarball");
  }
  const tarball = Buffer.from(data, "base64");
  if (tarball.length > maxBytes) throw tooLarge("the tarball", maxBytes);
  if (length !== undefined && length !== tarball.length) {
    throw badRequest(`the tarball's size is ${tarball.length} bytes, not what the request says`);
  }
  return tarball;
}

function checkHashes(dist: JsonObject, tarball: Buffer, actual: ReturnType<typeof hashesOf>): void {
  const claims = textOf(dist.integrity, 1000).split(/\s+/).filter(Boolean);
  if (claims.length === 0 && dist.shasum === undefined) {
    throw badRequest("the manifest has neither `dist.integrity` nor `dist.shasum`");
  }
  const holds = (claim: string): boolean => {
    if (claim === actual.integrity) return true;
    const algorithm = /^(sha1|sha256|sha384)-/.exec(claim)?.[1];
    return !!algorithm && claim === `${algorithm}-${createHash(algorithm).update(tarball).digest("base64")}`;
  };
  if (!claims.every(holds) || (dist.shasum ?? actual.shasum) !== actual.shasum) {
    throw badRequest(
      "the tarball does not match its integrity hash",
      "it was damaged on the way: publish again",
    );
  }
}
