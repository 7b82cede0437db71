// What a publisher says of a version's API, under `pkg` in its manifest. The server cannot check it, only bound it.
import {
  API_CHANGES_FORMAT_VERSION,
  type ApiChange,
  type ApiChanges,
  boundChanges,
  type Unjudged,
} from "@pkg/contracts/changes";
import { isObject, type JsonObject, objectOf } from "@pkg/data";
import semver from "semver";
import { badRequest } from "../refusal.ts";

const KINDS = ["added", "changed", "removed"] as const;
const IMPACTS = ["breaking", "compatible"] as const;

export function allowsBreaking(manifest: JsonObject): boolean {
  return objectOf(manifest.pkg).allowBreaking === true;
}

/** Gives `undefined` for anything but a well-formed list. */
export function readApiChanges(value: unknown): ApiChanges | undefined {
  const { formatVersion, from, changes, unjudged = [], omitted } = objectOf(value);
  if (formatVersion !== API_CHANGES_FORMAT_VERSION || typeof from !== "string" || !semver.valid(from))
    return undefined;
  if (!Array.isArray(changes) || !changes.every(isChange)) return undefined;
  if (!Array.isArray(unjudged) || !unjudged.every(isRemark)) return undefined;
  const earlier = Number.isSafeInteger(omitted) ? Math.max(0, Number(omitted)) : 0;
  return boundChanges(from, { changes, unjudged }, earlier);
}

/** The `pkg` field to serve: the tarball's, with what was sent beside it of this publish. */
export function withPublishNotes(packed: unknown, sent: unknown): unknown {
  const { allowBreaking = false, apiChanges: claimed } = objectOf(sent);
  if (typeof allowBreaking !== "boolean") throw badRequest("`pkg.allowBreaking` must be true or false");
  const apiChanges = readApiChanges(claimed);
  // A list in a later release's format is dropped, which must not stop that release from publishing.
  const isLater = Number(objectOf(claimed).formatVersion) > API_CHANGES_FORMAT_VERSION;
  if (claimed !== undefined && !apiChanges && !isLater) {
    throw badRequest(
      "`pkg.apiChanges` in the manifest is not a list of API changes",
      "take it out of package.json: `pkg publish` writes it",
    );
  }
  const own = withoutPublishNotes(packed);
  if (!allowBreaking && !apiChanges) return own;
  return { ...objectOf(own), allowBreaking: allowBreaking || undefined, apiChanges };
}

export function withoutPublishNotes(field: unknown): unknown {
  if (!isObject(field) || !("allowBreaking" in field || "apiChanges" in field)) return field;
  const { allowBreaking: _flag, apiChanges: _list, ...rest } = field;
  return Object.keys(rest).length > 0 ? rest : undefined;
}

function isRemark(value: unknown): value is Unjudged {
  const { entry, name = "", reason } = objectOf(value);
  return [entry, name, reason].every((text) => typeof text === "string");
}

function isChange(value: unknown): value is ApiChange {
  const { kind, impact } = objectOf(value);
  return (
    isRemark(value) && KINDS.some((known) => known === kind) && IMPACTS.some((known) => known === impact)
  );
}
