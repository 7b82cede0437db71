import vm from "node:vm";
import {
  type ApiChange,
  type ApiChanges,
  baselineOf,
  boundChanges,
  compareInterfaces,
  type Unjudged,
} from "@pkg/contracts/changes";
import { type JsonObject, parseObject } from "@pkg/data";
import type { PackageRecord, VersionRecord } from "../packages/record.ts";
import { SECOND } from "../units.ts";
import { type Content, type Html, html } from "./html.ts";
import { KNOWN_FORMAT } from "./signatures.ts";

/** The server answers nobody while it compares, and the interfaces are a publisher's. */
const COMPARISON_TIMEOUT = SECOND;

type Interface = Parameters<typeof compareInterfaces>[0];

/** The release that a version's API is compared with, unless its publisher chose one. */
export function releaseBefore(record: PackageRecord, { version }: VersionRecord): VersionRecord | undefined {
  const offered = [...record.versions.values()].filter(({ yanked }) => yanked === null);
  const before = baselineOf(
    version,
    offered.map((other) => other.version),
  );
  return before === undefined ? undefined : record.versions.get(before);
}

/** `subject` is the package's name. */
export function renderReportedChanges(subject: string, changes: ApiChanges): Html {
  const source = `Since ${changes.from}, as the publisher's pkg reported. The registry has not checked this.`;
  return renderChanges(subject, changes, source);
}

/** For a version that came with no report. Each interface is the text of an interface.json, or empty. */
export function renderComparedChanges(
  subject: string,
  before: { version: string; interface: string },
  after: string,
): Html {
  const { version: from } = before;
  const [older, newer] = [parseObject(before.interface), parseObject(after)];
  if (!older || !newer) {
    return html`<p class="muted">Not known: none were reported, and ${newer ? from : "this version"} has no compiled interface to compare.</p>`;
  }
  const changes = compare(from, older, newer);
  if (!changes)
    return html`<p class="muted">Not known: this interface and that of ${from} could not be compared.</p>`;
  const source = `Since ${from}, by comparing the interfaces in the two tarballs, which are the publisher's word.`;
  return renderChanges(subject, changes, source);
}

function compare(from: string, older: JsonObject, newer: JsonObject): ApiChanges | undefined {
  if (older.formatVersion !== KNOWN_FORMAT || newer.formatVersion !== KNOWN_FORMAT) return undefined;
  // The comparison trusts the shape of what it is given. Whatever a false one makes it do is caught, or cut short.
  const [before, after] = [older, newer] as unknown as [Interface, Interface];
  const run = (): ApiChanges => boundChanges(from, compareInterfaces(before, after));
  try {
    return vm.runInNewContext("run()", { run }, { timeout: COMPARISON_TIMEOUT });
  } catch {
    return undefined;
  }
}

function renderChanges(subject: string, { changes, unjudged, omitted }: ApiChanges, source: string): Html {
  const row = (item: Unjudged, chip: Content): Html => {
    const entry = subject + item.entry.replace(/^\./, "");
    const place =
      item.name !== undefined && item.entry !== "." && html`<span class="muted">in ${entry}</span>`;
    return html`<li>${chip} <code><b>${item.name ?? entry}</b></code> ${place} <span>${withCode(item.reason)}</span></li>`;
  };
  const rows = [
    ...changes.map((change) => row(change, chipFor(change))),
    ...unjudged.map((item) => row(item, html`<span class="chip effect">not judged</span>`)),
  ];
  return html`<p class="muted">${source}</p>
    ${rows.length > 0 ? html`<ul class="rows">${rows}</ul>` : html`<p>No changes.</p>`}
    ${omitted !== undefined && html`<p class="muted">And ${omitted} more, which <code>pkg diff</code> lists.</p>`}`;
}

function chipFor({ impact, kind }: ApiChange): Html {
  return impact === "breaking"
    ? html`<span class="chip danger">breaking</span>`
    : html`<span class="chip">${kind}</span>`;
}

/** A reason marks names with backticks. */
function withCode(reason: string): Content {
  return reason
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part));
}
