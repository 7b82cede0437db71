import { DiagnosticError } from "@pkg/diagnostics";
import type { Lockfile } from "@pkg/lockfile";
import { findDifferences } from "@pkg/solver";
import { describeProject } from "../project/describe.ts";
import type { Session } from "../project/session.ts";

/** An audit is of what is locked, so it never chooses versions of its own. */
export function lockfileToAudit(session: Session): Lockfile {
  const { stored, workspace } = session;
  if (stored?.state !== "whole") {
    throw new DiagnosticError({
      code: "lockfile-outdated",
      message: stored ? "pkg.lock was left inconsistent by a merge" : "there is no pkg.lock to audit",
      hint: "run `pkg install` first",
    });
  }
  if (findDifferences(describeProject(workspace), stored.lockfile).some(({ tolerable }) => !tolerable)) {
    session.warnings.push({
      code: "lockfile-outdated",
      severity: "warning",
      message: "pkg.lock does not match the manifests, and only what it holds is audited",
      hint: "run `pkg install`, then audit again",
    });
  }
  return stored.lockfile;
}
