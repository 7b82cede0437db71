import { type Diagnostic, DiagnosticError, isError, quote } from "@pkg/diagnostics";
import { type LockedPackage, type Lockfile, selectInstalled } from "@pkg/lockfile";
import { type EditedManifest, replaceManifest, type Workspace } from "@pkg/manifest";
import { compareStdlib } from "@pkg/solver";
import { type Change, describeChanges } from "./changes.ts";
import { readStdlib } from "./local-sources.ts";
import { previousLockfile, type Resolved } from "./resolve.ts";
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
}

export interface InstallResult {
  readonly changes: readonly Change[];
  /** How many are installed now, and how many of them this command added and downloaded. */
  readonly packages: number;
  readonly added: number;
  readonly downloaded: number;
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
  const { lockfile, edits = [], prod, importers } = plan;
  const workspace = withEdits(session.workspace, edits);
  const selection = selectInstalled(lockfile, { platform: session.platform, prod, importers });
  const advice = [...checkStdlib(session, selection.lockfile), ...selection.misfits.map(describeMisfit)];
  const prepared = await session.installer.prepare({
    lockfile: selection.lockfile,
    optional: selection.optional,
    workspace,
  });

  const saved = save(session, edits, lockfile);
  const report = await prepared.commit().catch((error: unknown) => {
    if (!plan.keepsLockfile) saved.undo();
    throw error;
  });
  const { readAt, options } = session;
  writeStamp({ workspace, readAt, key: options.stampKey, lockfile, lockfileText: saved.lockfileText });
  return {
    ...report,
    changes: describeChanges(previousLockfile(session), lockfile),
    lockfileChanged: saved.lockfileChanged,
    importedFrom: plan.importedFrom,
    manifestWarnings: workspace.warnings,
    warnings: [...session.warnings, ...advice, ...report.warnings],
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
