import type { Evidence } from "@pkg/contracts/effects";
import { type Lockfile, selectPortable } from "@pkg/lockfile";
import type { Workspace } from "@pkg/manifest";
import type { PreparedInstall } from "../installer.ts";
import type { Session } from "./session.ts";

/** What an install has learnt of the instances that it `concerns`, from those of them that it laid out. */
export function evidenceOfInstall(prepared: PreparedInstall, concerns: Lockfile): Evidence {
  const unexamined = [...concerns.instances.keys()].filter((id) => !prepared.placementOf(id));
  return { reports: prepared.reports, unexamined: new Set(unexamined) };
}

/** Looks at every package that all platforms install, which fetches into the store those that it lacks. */
export async function examinePortable(
  session: Session,
  workspace: Workspace,
  lockfile: Lockfile,
): Promise<Evidence> {
  const unexamined = new Set<string>();
  const plan = { ...selectPortable(lockfile), workspace };
  const reports = await session.installer.reportsFor(plan, (id) => unexamined.add(id));
  return { reports, unexamined };
}

/**
 * pkg.lock must not depend on the machine that wrote it, and no machine should download every platform's
 * binaries. So a package that only some platforms install is recorded as opaque, even by those.
 */
export function portablePart(evidence: Evidence, lockfile: Lockfile): Evidence {
  if (evidence.reports.size === 0) return evidence;
  const { instances } = selectPortable(lockfile).lockfile;
  return { ...evidence, reports: new Map([...evidence.reports].filter(([id]) => instances.has(id))) };
}
