import { apply, type InstallResult } from "./apply.ts";
import { importerPath } from "./describe.ts";
import { resolveCurrent, resolveFrozen } from "./resolve.ts";
import { changeProject, type ProjectOptions, type Session } from "./session.ts";

export interface InstallOptions extends ProjectOptions {
  readonly prod?: boolean | undefined;
  /** Fail rather than change the lockfile. By default, that is done where CI is set and there is one. */
  readonly frozen?: boolean | undefined;
}

export function installProject(options: InstallOptions): Promise<InstallResult> {
  return changeProject(options, async (session) => {
    const importers = session.filtered()?.map((member) => importerPath(session.workspace, member));
    // What is hoisted for the members goes into the root's node_modules.
    if (session.settings.publicHoist.length > 0) importers?.push(".");
    const reason = frozenReason(session, options.frozen);
    // With only a part to install, most of what the solver chooses may not be wanted.
    session.prefetching = !options.prod && importers === undefined;
    const resolved =
      reason === undefined ? await resolveCurrent(session) : await resolveFrozen(session, reason);
    return apply(session, { ...resolved, prod: options.prod, importers, keepsLockfile: true });
  });
}

function frozenReason(session: Session, frozen: boolean | undefined): string | undefined {
  if (frozen !== undefined) return frozen ? "--frozen-lockfile was given" : undefined;
  const isCi = !["", "0", "false"].includes(session.options.env.CI?.toLowerCase() ?? "");
  return isCi && session.stored ? "it is not changed where CI is set" : undefined;
}
