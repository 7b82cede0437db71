// The check of `pkg publish`: a release's version must be high enough for what it changes.
import {
  type ApiChanges,
  type ApiDiff,
  baselineOf,
  boundChanges,
  firstFreeVersion,
  impactOf,
  isEnoughBump,
  leastVersion,
  UNKNOWN_CHANGES,
} from "@pkg/contracts/changes";
import { type Diagnostic, DiagnosticError, hasErrors, isError, quote, type Span } from "@pkg/diagnostics";
import type { Manifest } from "@pkg/manifest";
import semver from "semver";
import type { Release } from "../commands/sharing/publish-plan.ts";
import type { ReleaseContext } from "./context.ts";
import { summarizeDiff } from "./describe.ts";
import { type Baseline, causeOf, changesSince, type SinceRequest } from "./since.ts";

// The error itself stays out of the registry, since it may hold paths of this machine.
const NOT_COMPARED: ApiDiff = {
  changes: [],
  unjudged: [{ entry: ".", reason: "the two versions could not be compared" }],
};

/** What a publish adds under `pkg` in the version's manifest. */
export interface BumpRecord {
  readonly allowBreaking?: true;
  readonly apiChanges: ApiChanges;
}

export interface BumpRequest extends Omit<SinceRequest, "baselines"> {
  readonly releases: readonly Release[];
  readonly allowBreaking: boolean;
}

interface Subject extends Baseline {
  readonly version: string;
}

/** Throws, naming every release at fault, before any is sent. */
export async function checkBumps(
  context: ReleaseContext,
  { releases, allowBreaking, ...request }: BumpRequest,
): Promise<{ records: Map<Manifest, BumpRecord>; warnings: Diagnostic[] }> {
  const diagnostics: Diagnostic[] = [];
  const subjects: Subject[] = [];
  for (const { manifest, history, packed } of releases) {
    if (history instanceof DiagnosticError) {
      const message = `the version of ${packed.name} was not checked`;
      diagnostics.push({ code: "bump-unchecked", severity: "warning", message, cause: causeOf(history) });
      continue;
    }
    const from = baselineOf(packed.version, history.offered);
    if (from !== undefined) subjects.push({ manifest, history, from, version: packed.version });
  }
  const diffs = await changesSince(context, { ...request, baselines: subjects });
  const records = new Map<Manifest, BumpRecord>();
  for (const subject of subjects) {
    const diff = diffs.get(subject.manifest) as ApiDiff | DiagnosticError;
    const fault = diff instanceof DiagnosticError ? notCompared(subject, diff) : tooSmall(subject, diff);
    const overrides = allowBreaking && fault !== undefined && isError(fault);
    if (fault) diagnostics.push(overrides ? overridden(fault) : fault);
    records.set(subject.manifest, {
      ...(overrides && { allowBreaking: true }),
      apiChanges: boundChanges(subject.from, diff instanceof DiagnosticError ? NOT_COMPARED : diff),
    });
  }
  if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics.filter(isError));
  return { records, warnings: diagnostics };
}

function tooSmall({ manifest, history, from, version }: Subject, diff: ApiDiff): Diagnostic | undefined {
  if (isEnoughBump(from, version, diff)) return undefined;
  const needed = firstFreeVersion(leastVersion(from, diff), history.taken);
  const what = impactOf(diff) === "breaking" ? "breaks the API of" : "adds to the API of";
  const common = { code: "bump-too-small", at: versionSpan(manifest), cause: summarizeDiff(diff) } as const;
  // No range of releases chooses a prerelease, so it breaks nobody yet.
  if (semver.prerelease(version)) {
    const message = `${history.name}@${version} ${what} ${from}, so its release will have to be ${needed}`;
    return { ...common, severity: "warning", message };
  }
  const override = "`pkg diff` lists the changes, and `--allow-breaking` publishes it as it is";
  const later = baselineOf(needed, history.offered);
  return {
    ...common,
    message: `${history.name}@${version} ${what} ${from}, and its version does not say so`,
    hint:
      later === from
        ? `set the version to ${needed}, or run \`pkg version\`; ${override}`
        : `${later} is published already, so keep this change out of the older line; ${override}`,
  };
}

function notCompared({ history, from, version }: Subject, error: DiagnosticError): Diagnostic {
  const isSafe = semver.prerelease(version) !== null || isEnoughBump(from, version, UNKNOWN_CHANGES);
  const safeVersion = firstFreeVersion(leastVersion(from, UNKNOWN_CHANGES), history.taken);
  return {
    code: "bump-unchecked",
    severity: isSafe ? "warning" : "error",
    message: `${history.name}@${version} could not be compared with ${from}`,
    cause: causeOf(error),
    hint: isSafe
      ? undefined
      : `${quote(`pkg diff ${from}`)} says more; to publish unchecked, use ${safeVersion} or \`--allow-breaking\``,
  };
}

function overridden(fault: Diagnostic): Diagnostic {
  return { ...fault, severity: "warning", hint: "the registry will show that `--allow-breaking` was used" };
}

function versionSpan({ source, version = "" }: Manifest): Span | undefined {
  const start = source.text.indexOf(version, Math.max(0, source.text.search(/\bversion["']?\s*[=:]/)));
  return start < 0 ? undefined : { source, start, end: start + version.length };
}
