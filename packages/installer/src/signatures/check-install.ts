import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import type { Instance, LockedPackage, Lockfile } from "@pkg/lockfile";
import { previousLockfile } from "../project/resolve.ts";
import type { Session } from "../project/session.ts";
import { explainVerdicts } from "./explain.ts";
import { requiredPackages } from "./required.ts";
import { isForged, type Verdict } from "./verdict.ts";
import type { Rigour } from "./verifier.ts";
import { verifyPackages } from "./verify-packages.ts";

export interface SignatureCheck {
  readonly lockfile: Lockfile;
  /** What was locked before then stops nothing, so that a project can be brought back within its policy. */
  readonly removing?: boolean | undefined;
}

export interface SignatureResult {
  readonly warnings: readonly Diagnostic[];
  /** What a removal leaves in the lockfile although the policy refuses it. */
  readonly refused: readonly Instance[];
}

/** Checks what was newly chosen, and all that the policy covers. Throws what must stop the install. */
export async function checkSignatures(
  session: Session,
  { lockfile, removing }: SignatureCheck,
): Promise<SignatureResult> {
  const { policy } = session.workspace.root;
  const required = requiredPackages(lockfile, policy.requireSignatures);
  const previous = previousLockfile(session)?.packages;
  const isNew = ({ id, integrity }: LockedPackage): boolean =>
    !previous?.has(id) || previous.get(id)?.integrity !== integrity;
  const packages = new Map<LockedPackage, Rigour>();
  for (const locked of lockfile.packages.values()) {
    if (required.has(locked.id)) packages.set(locked, "required");
    else if (isNew(locked)) packages.set(locked, "chosen");
  }

  const verdicts = await verifyPackages({ host: session, access: session.installer.registries, packages });
  const forged = verdicts.filter(isForged);
  const unproven = verdicts.filter((verdict) => verdict.status !== "valid" && !isForged(verdict));
  const insisted = unproven.filter((verdict) => required.has(verdict.package.id));
  const errors = [
    ...explainVerdicts(forged),
    ...explainVerdicts(insisted).map((diagnostic) => ({
      ...diagnostic,
      message: `${diagnostic.message}, and the policy requires signatures`,
      at: policy.at,
    })),
  ];
  const failed = [...forged, ...insisted].map((verdict) => verdict.package);
  if (failed.some((locked) => !removing || isNew(locked))) throw new DiagnosticError(...errors);

  const offline = session.options.offline ?? false;
  const notable = unproven.filter(
    (verdict) => !required.has(verdict.package.id) && isWorthSaying(verdict, offline),
  );
  const failedIds = new Set(failed.map(({ id }) => id));
  return {
    warnings: [...errors, ...explainVerdicts(notable)].map((diagnostic) => ({
      ...diagnostic,
      severity: "warning",
    })),
    refused: [...lockfile.instances.values()].filter((instance) => failedIds.has(instance.package.id)),
  };
}

/** Many registries and mirrors have no keys, which is no news. */
function isWorthSaying({ status }: Verdict, offline: boolean): boolean {
  return status === "changed-key" || status === "unsigned" || (status === "keys-unavailable" && !offline);
}
