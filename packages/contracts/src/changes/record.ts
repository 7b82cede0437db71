import type { ApiChange, ApiDiff, Unjudged } from "./model.ts";

export const API_CHANGES_FORMAT_VERSION = 1;

// Every version's record is in its package's full metadata, so a record is kept short.
const MAX_CHANGES = 100;
const MAX_UNJUDGED = 20;
const MAX_NAME_LENGTH = 100;
const MAX_REASON_LENGTH = 300;

/** `pkg.apiChanges` in a published version's manifest. */
export interface ApiChanges extends ApiDiff {
  readonly formatVersion: number;
  /** The version that it was compared with. */
  readonly from: string;
  /** How many more there were than are listed. */
  readonly omitted?: number | undefined;
}

/** Breaking changes come first, so they are the last to be left out. */
export function boundChanges(from: string, diff: ApiDiff, alreadyOmitted = 0): ApiChanges {
  const isBreaking = ({ impact }: ApiChange): number => Number(impact === "breaking");
  const changes = diff.changes
    .toSorted((first, second) => isBreaking(second) - isBreaking(first))
    .slice(0, MAX_CHANGES)
    .map((change) => ({ kind: change.kind, impact: change.impact, ...shorten(change) }));
  const unjudged = diff.unjudged.slice(0, MAX_UNJUDGED).map(shorten);
  const dropped = diff.changes.length + diff.unjudged.length - changes.length - unjudged.length;
  const omitted = alreadyOmitted + dropped || undefined;
  return { formatVersion: API_CHANGES_FORMAT_VERSION, from, changes, unjudged, omitted };
}

function shorten({ entry, name, reason }: Unjudged): Unjudged {
  const cut = (text: string, most: number): string =>
    text.length > most ? `${text.slice(0, most - 1)}…` : text;
  return {
    entry: cut(entry, MAX_NAME_LENGTH),
    name: name === undefined ? undefined : cut(name, MAX_NAME_LENGTH),
    reason: cut(reason, MAX_REASON_LENGTH),
  };
}
