// npm's bulk advisory endpoint: it takes versions by name, and gives advisories by name.
import { isObject } from "@pkg/data";

export const ADVISORIES_PATH = "-/npm/v1/security/advisories/bulk";

/** How a registry that lacks the endpoint answers. */
export const NO_ENDPOINT_STATUSES: readonly number[] = [404, 405, 410, 501];

/** Asks pkg's own registry to list, under `UNCHECKED_FIELD`, the names that it could not ask anyone about. */
export const UNCHECKED_HEADER = "pkg-list-unchecked";
/** No package's name starts with an underscore. */
export const UNCHECKED_FIELD = "_unchecked";

/** The least first. */
export const SEVERITIES = ["info", "low", "moderate", "high", "critical"] as const;
type Severity = (typeof SEVERITIES)[number];

export const MAX_ADVISORY_BYTES: number = 32 * 2 ** 20;
const MAX_TEXT_LENGTH = 1000;

export interface Advisory {
  readonly id: string;
  /** `unknown` where the registry gives none of the usual words. */
  readonly severity: Severity | "unknown";
  readonly title: string;
  readonly url: string;
  /** The versions that are affected. */
  readonly range: string;
}

export interface AdvisoryAnswer {
  readonly advisories: ReadonlyMap<string, readonly Advisory[]>;
  readonly unchecked: ReadonlySet<string>;
}

/** Gives `undefined` for any other document, such as an error that was sent with status 200. */
export function readAdvisories(document: unknown): AdvisoryAnswer | undefined {
  if (!isObject(document)) return undefined;
  const advisories = new Map<string, Advisory[]>();
  let unchecked = new Set<string>();
  for (const [name, list] of Object.entries(document)) {
    if (!Array.isArray(list)) return undefined;
    if (name === UNCHECKED_FIELD) unchecked = new Set(list);
    else advisories.set(name, list.map(readAdvisory));
  }
  return { advisories, unchecked };
}

function readAdvisory(fields: Readonly<Record<string, unknown>> | null): Advisory {
  const text = (field: string): string => {
    const value = fields?.[field];
    return typeof value === "string" || typeof value === "number" ? String(value) : "";
  };
  // Cut short, a range would mean something else, so one that is too long is taken to affect every version.
  const range = text("vulnerable_versions");
  return {
    id: text("id").slice(0, MAX_TEXT_LENGTH),
    severity: SEVERITIES.find((severity) => severity === text("severity").toLowerCase()) ?? "unknown",
    title: text("title").slice(0, MAX_TEXT_LENGTH),
    url: text("url").slice(0, MAX_TEXT_LENGTH),
    range: range === "" || range.length > MAX_TEXT_LENGTH ? "*" : range,
  };
}
