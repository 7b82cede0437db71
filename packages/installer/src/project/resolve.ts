import { DiagnosticError } from "@pkg/diagnostics";
import { isSameGraph, type Lockfile, loadForeignPins, Pins } from "@pkg/lockfile";
import { type Difference, findDifferences, type Project, type SolveRequest, solve } from "@pkg/solver";
import { describeProject, pickPolicy } from "./describe.ts";
import type { Session } from "./session.ts";

const DIFFERENCES_SHOWN = 5;

export interface Resolved {
  readonly lockfile: Lockfile;
  /** Another tool's lockfile, if the pins were taken from one. */
  readonly importedFrom?: string | undefined;
  /** Why the lockfile may not change, if it may not. */
  readonly frozenReason?: string | undefined;
}

export function previousLockfile({ stored }: Session): Lockfile | undefined {
  return stored?.state === "whole" ? stored.lockfile : undefined;
}

/** Solves, keeping every earlier pin that still fits and is not unlocked. */
export async function resolve(
  session: Session,
  project: Project,
  unlock?: SolveRequest["unlock"],
): Promise<Resolved> {
  const { stored, workspace } = session;
  const previous = previousLockfile(session);
  const foreign = stored ? undefined : await loadForeignPins(workspace.root.dir);
  let pins = previous ? new Pins().addLockfile(previous) : foreign?.pins;
  if (stored?.state === "torn") {
    pins = stored.pins;
    session.warnings.push({
      code: "lockfile-merged",
      severity: "warning",
      message: "pkg.lock is merged, keeping the pins of both sides",
      cause: stored.cause,
    });
  }
  const { lockfile, warnings } = await solve(
    { ...project, ...pickPolicy(workspace), pins, previous, unlock },
    session,
  );
  session.warnings.push(...warnings);
  return { lockfile, importedFrom: foreign?.fileName };
}

/** The lockfile that answers the manifests as they are: the stored one, where that still does. */
export async function resolveCurrent(session: Session): Promise<Resolved> {
  const project = describeProject(session.workspace);
  const previous = previousLockfile(session);
  const isCurrent = previous && !hasLocalSources(previous) && findDifferences(project, previous).length === 0;
  return isCurrent ? { lockfile: previous } : resolve(session, project);
}

/** The stored lockfile, or an error if it would have to change. */
export async function resolveFrozen(session: Session, reason: string): Promise<Resolved> {
  const { stored } = session;
  if (stored?.state !== "whole") {
    if (stored)
      throw outdated("pkg.lock was left inconsistent by a merge", reason, [{ description: stored.cause }]);
    const foreign = (await loadForeignPins(session.workspace.root.dir))?.fileName;
    const description = `${foreign} is read only to start pkg.lock, which then keeps its versions`;
    throw outdated("there is no pkg.lock", reason, foreign === undefined ? [] : [{ description }]);
  }
  const message = "pkg.lock does not match the manifests";
  const project = describeProject(session.workspace);
  const differences = findDifferences(project, stored.lockfile);
  if (differences.some((difference) => !difference.tolerable)) throw outdated(message, reason, differences);
  if (differences.length > 0 || hasLocalSources(stored.lockfile)) {
    const { lockfile } = await resolve(session, project);
    if (!isSameGraph(lockfile, stored.lockfile)) {
      const local = [{ description: "a `file:` dependency has changed" }];
      throw outdated(message, reason, differences.length > 0 ? differences : local);
    }
  }
  return { lockfile: stored.lockfile, frozenReason: reason };
}

/** These can change under an unchanged manifest, so only a solve shows whether the lockfile stands. */
function hasLocalSources(lockfile: Lockfile): boolean {
  return [...lockfile.packages.values()].some(({ source }) => "path" in source);
}

function outdated(message: string, reason: string, differences: readonly Difference[]): DiagnosticError {
  const shown = differences.slice(0, DIFFERENCES_SHOWN).map(({ description }) => description);
  if (differences.length > shown.length) shown.push(`and ${differences.length - shown.length} more`);
  return new DiagnosticError({
    code: "lockfile-outdated",
    message: `${message}, and ${reason}`,
    at: differences.find((difference) => difference.wanted)?.wanted?.at,
    cause: shown.join("; ") || undefined,
    hint: "run `pkg install --no-frozen-lockfile`, and commit pkg.lock",
  });
}
