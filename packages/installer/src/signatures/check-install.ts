import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import type { LockedPackage, Lockfile } from "@pkg/lockfile";
import { previousLockfile } from "../project/resolve.ts";
import type { Session } from "../project/session.ts";
import { explainVerdicts } from "./explain.ts";
import { requiredPackages } from "./required.ts";
import { isForged, type Verdict } from "./verdict.ts";
import type { Rigour } from "./verifier.ts";
import { verifyPackages } from "./verify-packages.ts";

export interface SignatureCheck {
  readonly lockfile: Lockfile;
  /** What was locked before is then let through, so that a project can be brought back within its policy. */
  readonly removing?: boolean | undefined;
}

/** Checks what was newly chosen, and all that the policy covers. Throws what must stop the install, and gives warnings. */
export async function checkSignatures(session: Session, { lockfile, removing }: SignatureCheck): Promise<Diagnostic[]> {
  const { policy } = session.workspace.root;
  const required = requiredPackages(lockfile, policy.requireSignatures);
  const previous = previousLockfile(session)?.packages;
  const packages = new Map<LockedPackage, Rigour>();
  for (const locked of lockfile.packages.values()) {
    const before = previous?.get(locked.id);
    const isNew = !before || before.integrity !== locked.integrity;
    if (required.has(locked) && (isNew || !removing)) packages.set(locked, "required");
    else if (isNew && locked.source.kind === "registry") packages.set(locked, "chosen");
  }
  if (packages.size === 0) return [];

  const verdicts = await verifyPackages({ host: session, access: session.installer.registries, packages });
  const doubtful = verdicts.filter((verdict) => verdict.status !== "valid" && !isForged(verdict));
  const errors = [
    ...explainVerdicts(verdicts.filter(isForged)),
    ...explainVerdicts(doubtful.filter((verdict) => required.has(verdict.package))).map((diagnostic) => ({
      ...diagnostic,
      message: `${diagnostic.message}, and the policy requires signatures`,
      at: policy.at,
    })),
  ];
  if (errors.length > 0) throw new DiagnosticError(...errors);
  const notable = doubtful.filter((verdict) => isWorthSaying(verdict, session.options.offline ?? false));
  return explainVerdicts(notable).map((diagnostic) => ({ ...diagnostic, severity: "warning" }));
}

/** Many registries and mirrors have no keys, which is no news. */
function isWorthSaying({ status }: Verdict, offline: boolean): boolean {
  return status === "changed-key" || status === "unsigned" || (status === "keys-unavailable" && !offline);
}
