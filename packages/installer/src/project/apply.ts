import { type Gain, warnOfUnheardEffects } from "@pkg/contracts/effects";
import { type Diagnostic, DiagnosticError, isError, quote } from "@pkg/diagnostics";
import { type Instance, type LockedPackage, type Lockfile, selectInstalled } from "@pkg/lockfile";
import { type EditedManifest, replaceManifest, type Workspace } from "@pkg/manifest";
import { compareStdlib } from "@pkg/solver";
import type { PreparedInstall } from "../installer.ts";
import type { InstallReport } from "../layout/commit.ts";
import { checkPatchesAreUsed } from "../patches/unused.ts";
import { checkSignatures } from "../signatures/check-install.ts";
import { type Change, describeChanges } from "./changes.ts";
import { asWarnings, refuseRepositoryBuilds } from "./enforce.ts";
import { readStdlib } from "./local-sources.ts";
import { previousLockfile, type Resolved } from "./resolve.ts";
import { reviewEffects } from "./review.ts";
import { save } from "./save.ts";
import type { Session } from "./session.ts";
import { writeStamp } from "./stamp.ts";

export interface Plan extends Resolved {
  readonly edits?: readonly EditedManifest[];
  readonly prod?: boolean | undefined;
  /** Paths of the importers to install. All by default. */
  readonly importers?: readonly string[] | undefined;
  /** Keep the new lockfile although an install script fails, since it answers manifests that are unchanged. */
  readonly keepsLockfile?: boolean;
  /** It only takes dependencies away, which must stay possible while the policy is broken. */
  readonly removing?: boolean;
}

export interface InstallResult {
  readonly changes: readonly Change[];
  readonly effectsGained: readonly Gain[];
  /** How many are installed now, and how many of them this command added and downloaded. */
  readonly packages: number;
  readonly added: number;
  readonly downloaded: number;
  readonly compiled: number;
  readonly removed: number;
  readonly skippedScripts: readonly string[];
  readonly lockfileChanged: boolean;
  readonly importedFrom: string | undefined;
  /** About the manifests alone, which a caller that has loaded them has already reported. */
  readonly manifestWarnings: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

export function withEdits(workspace: Workspace, edits: readonly EditedManifest[]): Workspace {
  return edits.reduce((edited, { manifest }) => replaceManifest(edited, manifest), workspace);
}

/** Downloads first, so that whatever can fail from outside does so before a file of the project is touched. */
export async function apply(session: Session, plan: Plan): Promise<InstallResult> {
  const { edits = [], prod, importers } = plan;
  const workspace = withEdits(session.workspace, edits);
  const selection = selectInstalled(plan.lockfile, { platform: session.platform, prod, importers });
  const advice = [
    ...checkPatchesAreUsed(workspace.root, plan.lockfile),
    ...checkStdlib(session, selection.lockfile),
    ...selection.misfits.map(describeMisfit),
  ];
  refuseRepositoryBuilds(workspace, plan.lockfile);
  const signatures = await checkSignatures(session, plan);
  const prepared = await session.installer.prepare({
    lockfile: selection.lockfile,
    optional: selection.optional,
    workspace: session.options.ignoreScripts ? withoutScripts(workspace) : workspace,
  });
  const { lockfile, gains, breach } = await reviewEffects(session, {
    ...plan,
    workspace,
    prepared,
    selected: selection.lockfile,
    isPartial: prod === true || importers !== undefined,
  }).catch((error: unknown) => {
    prepared.discard();
    throw error;
  });

  const saved = save(session, edits, lockfile);
  const faulty = [...(breach?.violations.map(({ route }) => route.instance) ?? []), ...signatures.refused];
  const report = await commitWithin(prepared, faulty).catch((error: unknown) => {
    if (!plan.keepsLockfile) saved.undo();
    throw error;
  });
  const { readAt, options } = session;
  // The stamp lets later installs skip every check, so it also vouches for the policy.
  if (!breach && signatures.refused.length === 0)
    writeStamp({ workspace, readAt, key: options.stampKey, lockfile, lockfileText: saved.lockfileText });
  return {
    ...report,
    changes: describeChanges(previousLockfile(session), lockfile),
    effectsGained: gains,
    lockfileChanged: saved.lockfileChanged,
    importedFrom: plan.importedFrom,
    manifestWarnings: workspace.warnings,
    warnings: [
      ...session.warnings,
      ...session.settings.unsupported(),
      ...advice,
      ...signatures.warnings,
      ...report.warnings,
      ...warnOfUnheardEffects(workspace.root.policy, lockfile),
      ...(breach ? asWarnings(breach) : []),
    ],
  };
}

function withoutScripts(workspace: Workspace): Workspace {
  const { root } = workspace;
  const install = { ...root.install, denyScripts: [{ name: "*", range: undefined }] };
  return replaceManifest(workspace, { ...root, install });
}

/** A removal goes through while the policy is still broken, but it installs nothing that breaks it. */
async function commitWithin(prepared: PreparedInstall, faulty: readonly Instance[]): Promise<InstallReport> {
  const addsFault = faulty.some(({ id }) => prepared.placementOf(id)?.isNew);
  if (!addsFault) return prepared.commit();
  prepared.discard();
  const notice: Diagnostic = {
    code: "policy-denied",
    severity: "warning",
    message: "the removal is saved, but node_modules is left as it was",
    cause: "packages that remain break the policy",
    hint: "remove or allow them too, then run `pkg install`",
  };
  return {
    packages: 0,
    added: 0,
    removed: 0,
    downloaded: 0,
    compiled: 0,
    skippedScripts: [],
    warnings: [notice],
  };
}

function checkStdlib(session: Session, lockfile: Lockfile): Diagnostic[] {
  const found = [...lockfile.packages.values()].flatMap(({ name, version, source }) => {
    if (source.kind !== "stdlib") return [];
    const { manifest } = readStdlib(session.options.host.stdlibDir, name);
    return compareStdlib(name, version, String(manifest.version)) ?? [];
  });
  if (found.some(isError)) throw new DiagnosticError(...found.filter(isError));
  return found;
}

function describeMisfit({ id, os, cpu, libc }: LockedPackage): Diagnostic {
  return {
    code: "unsupported-platform",
    severity: "warning",
    message: `${quote(id)} is not meant for this system`,
    cause: `it is for ${[...os, ...cpu, ...libc].join(", ")}, and is installed only because it is required`,
    hint: "make it an optional dependency, if the project works without it",
  };
}
