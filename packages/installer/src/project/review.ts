import {
  EffectGraph,
  type Evidence,
  findGains,
  findOmissions,
  type Gain,
  type Omission,
  predatesEffects,
  recordEffects,
} from "@pkg/contracts/effects";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { type Instance, isSameGraph, type Lockfile, selectPortable, withEffects } from "@pkg/lockfile";
import type { Workspace } from "@pkg/manifest";
import type { PreparedInstall } from "../installer.ts";
import { type Breach, findBreach } from "./enforce.ts";
import { evidenceOfAll, evidenceOfInstall, portablePart } from "./evidence.ts";
import { previousLockfile } from "./resolve.ts";
import type { Session } from "./session.ts";

const OMISSIONS_SHOWN = 5;

export interface ReviewRequest {
  /** With the edits that are about to be saved. */
  readonly workspace: Workspace;
  readonly lockfile: Lockfile;
  /** The part of it that was prepared. */
  readonly selected: Lockfile;
  readonly prepared: PreparedInstall;
  /** Whether dev-dependencies or members were left out. */
  readonly isPartial: boolean;
  /** Why pkg.lock may not change, if it may not. */
  readonly frozenReason?: string | undefined;
  /** A breach of the policy is then given back, and not thrown. */
  readonly removing?: boolean;
}

export interface Review {
  /** The one to save. */
  readonly lockfile: Lockfile;
  readonly gains: readonly Gain[];
  readonly breach: Breach | undefined;
}

interface Findings {
  /** As every machine sees it. */
  readonly graph: EffectGraph;
  readonly recorded: Lockfile;
  readonly breach: Breach | undefined;
}

/** Works out the effects of a prepared install, and holds them against pkg.lock and the policy. */
export async function reviewEffects(session: Session, request: ReviewRequest): Promise<Review> {
  const { stored } = session;
  const previous = previousLockfile(session);
  const { graph, recorded, breach } = await examine(session, request);
  if (breach && !request.removing) throw new DiagnosticError(...breach.diagnostics);
  if (previous && request.frozenReason !== undefined) {
    const omissions = findOmissions(previous, recorded);
    if (omissions.length > 0) throw omitted(session, omissions, request.frozenReason);
    return { lockfile: previous, gains: [], breach };
  }
  const before = stored?.state === "torn" ? stored.ours : previous;
  return { lockfile: recorded, gains: recorded === previous ? [] : findGains(before, graph), breach };
}

/** A partial install looks into what it leaves out only if pkg.lock is to change, or something is amiss. */
async function examine(session: Session, request: ReviewRequest): Promise<Findings> {
  const { prepared, selected, isPartial } = request;
  const previous = previousLockfile(session);
  const lockfile = withEffects(request.lockfile, ({ id }) => previous?.packages.get(id)?.effects);
  if (!isPartial) return judge(request, lockfile, evidenceOfInstall(prepared, selected));

  if (previous && isSameGraph(previous, lockfile)) {
    const quick = judge(request, previous, evidenceOfInstall(prepared, selectPortable(previous).lockfile));
    // An earlier lockfile gains its effects with the next whole install.
    if (!quick.breach && (quick.recorded === previous || predatesEffects(previous))) {
      return { ...quick, recorded: previous };
    }
  }
  return judge(request, lockfile, await evidenceOfAll(session, request, lockfile));
}

function judge({ workspace, prepared }: ReviewRequest, lockfile: Lockfile, evidence: Evidence): Findings {
  const portable = portablePart(evidence, lockfile);
  const graph = new EffectGraph(lockfile, portable);
  const here = portable.reports.size === evidence.reports.size ? graph : new EffectGraph(lockfile, evidence);
  // The lockfile has this from a registry's metadata, which need not tell the truth about the tarball.
  const hasScripts = (instance: Instance): boolean =>
    prepared.placementOf(instance.id)?.hasScripts ?? instance.package.hasInstallScript;
  return { graph, recorded: recordEffects(graph), breach: findBreach(workspace, here, hasScripts) };
}

function omitted({ stored }: Session, omissions: readonly Omission[], reason: string): DiagnosticError {
  const shown = omissions
    .slice(0, OMISSIONS_SHOWN)
    .map(({ locked, effects }) => `${quote(locked.id)} has ${effects.map(quote).join(" and ")}`);
  if (omissions.length > shown.length) shown.push(`and ${omissions.length - shown.length} more`);
  const header = `[packages.${JSON.stringify(omissions[0]?.locked.id)}]`;
  const start = stored?.source.text.indexOf(header) ?? -1;
  return new DiagnosticError({
    code: "lockfile-effects",
    message: `pkg.lock leaves out effects that its packages have, and ${reason}`,
    at: stored && start >= 0 ? { source: stored.source, start, end: start + header.length } : undefined,
    cause: shown.join("; "),
    hint: "run `pkg install --no-frozen-lockfile`, review what it adds to pkg.lock, and commit that",
  });
}
