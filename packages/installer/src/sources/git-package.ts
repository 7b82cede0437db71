import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { offlineMiss } from "@pkg/registry-client";
import { scriptsOf } from "../archive/facts.ts";
import { describeFailure, runProcess } from "../processes.ts";
import { runScripts } from "../scripts/run.ts";
import type { Session } from "../session.ts";
import type { Imported } from "../work/tasks.ts";
import { publishedFiles, readFolderManifest } from "./folder.ts";
import { Repository, withoutPassword } from "./git.ts";
import { gitKey } from "./keys.ts";

export interface GitRequest {
  readonly url: string;
  readonly ref: string | undefined;
  /** Whether its `prepare` script may run. */
  readonly mayBuild: boolean;
}

export interface ImportedCommit extends Imported {
  readonly commit: string;
}

/** Puts into the store what publishing the commit would have published. */
export async function importGit(session: Session, request: GitRequest): Promise<ImportedCommit> {
  const label = withoutPassword(request.url);
  if (session.offline && !request.url.startsWith("file:")) throw offlineMiss(quote(label));
  const repository = new Repository(session, request.url);
  return repository.withCheckout(await repository.resolve(request.ref), async (dir, commit) => {
    const scripts = scriptsOf(readFolderManifest(dir) ?? {}, ["prepack", "prepare"]);
    const hasBuild = Object.keys(scripts).length > 0;
    if (hasBuild && request.mayBuild) {
      await installForBuild(session, dir, label);
      const binDirs = [path.join(dir, "node_modules", ".bin")];
      await runScripts(session, { name: label, version: undefined, dir, scripts, binDirs, own: false });
    }
    const imported = await session.pool.run("importFolder", {
      ...(await publishedFiles(dir, label, session.host.languages)),
      store: session.store,
      key: gitKey(commit, request.mayBuild),
      label: `${label}#${commit}`,
      unbuilt: request.mayBuild ? [] : Object.keys(scripts),
    });
    session.progress.add("downloaded");
    return { ...imported, commit };
  });
}

/** A build needs the repository's own development dependencies. */
async function installForBuild(session: Session, dir: string, label: string): Promise<void> {
  const [program, ...args] = session.host.selfCommand;
  const { home, defaultRegistry } = session.settings;
  const env = {
    ...session.env,
    PKG_HOME: home,
    ...(defaultRegistry.named && { PKG_REGISTRY: defaultRegistry.url }),
  };
  session.progress.showScript(`install of ${label}`);
  const ended = await runProcess(program, [...args, "install"], { cwd: dir, env, signal: session.signal });
  if (ended.failure === undefined) return;
  throw new DiagnosticError({
    code: "script-failed",
    message: `the dependencies for building ${quote(label)} could not be installed`,
    cause: describeFailure(quote("pkg install"), ended),
    hint: "use another commit, or a published version of the package",
  });
}
