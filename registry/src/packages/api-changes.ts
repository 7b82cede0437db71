// What a publisher says of a version's API, under `pkg` in its manifest. The server cannot check it, only bound it.
import type { ApiChange, ApiDiff, Unjudged } from "@pkg/contracts/changes";
import semver from "semver";
import { isObject, type JsonObject, objectOf, textOf } from "../json.ts";
import { badRequest } from "../refusal.ts";

const FORMAT_VERSION = 1;
const KINDS = ["added", "changed", "removed"] as const;
const IMPACTS = ["breaking", "compatible"] as const;

// Every version's list is in the package's full metadata, so a list is kept short.
const MAX_CHANGES = 100;
const MAX_UNJUDGED = 20;
const MAX_NAME_LENGTH = 100;
const MAX_REASON_LENGTH = 300;

export interface ApiChanges extends ApiDiff {
  readonly formatVersion: number;
  /** The version that it was compared with. */
  readonly from: string;
  /** How many more there were than are listed. */
  readonly omitted?: number | undefined;
}

export function allowsBreaking(manifest: JsonObject): boolean {
  return objectOf(manifest.pkg).allowBreaking === true;
}

/** Gives `undefined` for anything but a well-formed list. */
export function readApiChanges(value: unknown): ApiChanges | undefined {
  const { formatVersion, from, changes, unjudged = [], omitted } = objectOf(value);
  if (formatVersion !== FORMAT_VERSION || typeof from !== "string" || !semver.valid(from)) return undefined;
  if (!Array.isArray(changes) || !changes.every(isChange)) return undefined;
  if (!Array.isArray(unjudged) || !unjudged.every(isRemark)) return undefined;
  const earlier = Number.isSafeInteger(omitted) ? Math.max(0, Number(omitted)) : 0;
  return boundChanges(from, { changes, unjudged }, earlier);
}

/** Breaking changes come first, so they are the last to be left out. */
export function boundChanges(from: string, diff: ApiDiff, alreadyOmitted = 0): ApiChanges {
  const changes = IMPACTS.flatMap((impact) => diff.changes.filter((change) => change.impact === impact))
    .slice(0, MAX_CHANGES)
    .map((change) => ({ kind: change.kind, impact: change.impact, ...shorten(change) }));
  const unjudged = diff.unjudged.slice(0, MAX_UNJUDGED).map(shorten);
  const dropped = diff.changes.length + diff.unjudged.length - changes.length - unjudged.length;
  return {
    formatVersion: FORMAT_VERSION,
    from,
    changes,
    unjudged,
    omitted: alreadyOmitted + dropped || undefined,
  };
}

/** The `pkg` field to serve: the tarball's, with what was sent beside it of this publish. */
export function withPublishNotes(packed: unknown, sent: unknown): unknown {
  const { allowBreaking = false, apiChanges: claimed } = objectOf(sent);
  if (typeof allowBreaking !== "boolean") throw badRequest("`pkg.allowBreaking` must be true or false");
  const apiChanges = readApiChanges(claimed);
  // A list in a later release's format is dropped, which must not stop that release from publishing.
  const isLater = Number(objectOf(claimed).formatVersion) > FORMAT_VERSION;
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

function shorten({ entry, name, reason }: Unjudged): Unjudged {
  return {
    entry: textOf(entry, MAX_NAME_LENGTH),
    ...(name !== undefined && { name: textOf(name, MAX_NAME_LENGTH) }),
    reason: textOf(reason, MAX_REASON_LENGTH),
  };
}
