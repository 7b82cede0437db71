import type { Evidence } from "@pkg/contracts/effects";
import { type LockedPackage, type Lockfile, narrowTo, type Pin, selectPortable } from "@pkg/lockfile";
import { UNKNOWN_EFFECT, type Workspace } from "@pkg/manifest";
import type { PreparedInstall } from "../installer.ts";
import type { Session } from "./session.ts";

/** What an install has learnt of the instances that it `concerns`, from those of them that it laid out. */
export function evidenceOfInstall(prepared: PreparedInstall, concerns: Lockfile): Evidence {
  const unexamined = [...concerns.instances.keys()].filter((id) => !prepared.placementOf(id));
  return { reports: prepared.reports, unexamined: new Set(unexamined) };
}

/** Adds what a partial install leaves out. Of that, it fetches into the store only what pkg may have compiled. */
export async function evidenceOfAll(
  session: Session,
  { workspace, prepared }: { readonly workspace: Workspace; readonly prepared: PreparedInstall },
  lockfile: Lockfile,
): Promise<Evidence> {
  const portable = selectPortable(lockfile);
  const missing = [...portable.lockfile.instances.values()].filter(({ id }) => !prepared.placementOf(id));
  const verdicts = await Promise.all(missing.map((instance) => mayBeCompiled(session, instance.package)));
  const pins = missing.filter((_, index) => verdicts[index]).map(({ id }): Pin => ({ kind: "instance", id }));
  const unexamined = new Set<string>();
  if (pins.length === 0) return { reports: prepared.reports, unexamined };
  const plan = { ...portable, lockfile: narrowTo(portable.lockfile, pins), workspace };
  const reports = await session.installer.reportsFor(plan, (id) => unexamined.add(id));
  return { reports: new Map([...reports, ...prepared.reports]), unexamined };
}

/** A publisher who hides it gains nothing: the package counts as `unknown` until an install sees its files. */
async function mayBeCompiled(
  session: Session,
  { name, version, source, effects }: LockedPackage,
): Promise<boolean> {
  if (source.kind !== "registry" || (effects && effects.join() !== UNKNOWN_EFFECT)) return true;
  // Without the metadata, as when offline, the store may still have the package.
  const metadata = await session.metadata(name, { full: true }).catch(() => undefined);
  const manifest = metadata?.versions?.[version] ?? metadata?.yanked?.[version];
  return manifest === undefined || manifest.pkg !== undefined;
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
