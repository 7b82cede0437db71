import type { Diagnostic } from "@pkg/diagnostics";
import { type ProjectOptions, readProject } from "../project/session.ts";
import { explainVerdicts } from "../signatures/explain.ts";
import { requiredPackages } from "../signatures/required.ts";
import type { SignatureStatus, Verdict } from "../signatures/verdict.ts";
import { verifyPackages } from "../signatures/verify-packages.ts";
import { lockfileToAudit } from "./locked-project.ts";

export interface SignatureEntry extends Pick<Verdict, "registry" | "keyid"> {
  readonly id: string;
  readonly status: SignatureStatus;
  /** `unchecked` is for what has no signature to check, where no policy asks for one. */
  readonly outcome: "verified" | "failed" | "unchecked";
}

export interface SignatureAudit {
  readonly packages: readonly SignatureEntry[];
  /** Errors for the packages that failed, and warnings. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Checks every locked package afresh, those for other platforms too. */
export function auditSignatures(options: ProjectOptions): Promise<SignatureAudit> {
  return readProject(options, async (session) => {
    const lockfile = lockfileToAudit(session);
    const required = requiredPackages(lockfile, session.workspace.root.policy.requireSignatures);
    const verdicts = await verifyPackages({
      host: session,
      access: session.installer.registries,
      packages: new Map([...lockfile.packages.values()].map((locked) => [locked, "audited"])),
    });
    const outcomeOf = ({ status, package: locked }: Verdict): SignatureEntry["outcome"] => {
      if (status === "valid") return "verified";
      const cannotBeSigned = status === "no-keys" || status === "unsignable";
      return cannotBeSigned && !required.has(locked.id) ? "unchecked" : "failed";
    };
    const failed = verdicts.filter((verdict) => outcomeOf(verdict) === "failed");
    return {
      packages: verdicts.map((verdict) => {
        const { status, registry, keyid } = verdict;
        return { id: verdict.package.id, outcome: outcomeOf(verdict), status, registry, keyid };
      }),
      diagnostics: [...session.workspace.warnings, ...session.warnings, ...explainVerdicts(failed)],
    };
  });
}
