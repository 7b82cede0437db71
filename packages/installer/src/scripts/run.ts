import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { INSTALLING_VARIABLE } from "../layout/places.ts";
import { describeFailure, runProcess } from "../processes.ts";
import type { Session } from "../session.ts";

export interface ScriptRun {
  readonly name: string;
  readonly version: string | undefined;
  readonly dir: string;
  /** Commands by event, in the order to run them. */
  readonly scripts: Readonly<Record<string, string>>;
  /** Put before the user's PATH. */
  readonly binDirs: readonly string[];
  /** The user's own script: its output is shown as it comes, and it may see the registry's token. */
  readonly own: boolean;
}

export async function runScripts(session: Session, run: ScriptRun): Promise<void> {
  const label = run.version === undefined ? run.name : `${run.name}@${run.version}`;
  for (const [event, command] of Object.entries(run.scripts)) {
    if (run.own) session.progress.end();
    else session.progress.showScript(`${event} of ${label}`);
    const ended = await runProcess(command, [], {
      shell: true,
      cwd: run.dir,
      env: { ...scriptEnvironment(session, run), npm_lifecycle_event: event, npm_lifecycle_script: command },
      signal: session.signal,
      // Standard output is kept for pkg's own report.
      ...(run.own && { stdio: ["ignore", 2, 2] }),
    });
    if (ended.failure === undefined) continue;
    throw new DiagnosticError({
      code: "script-failed",
      message: `the ${event} script of ${quote(label)} failed`,
      cause: describeFailure(quote(command), ended),
      hint: "mend the cause and run `pkg install` again, or stop allowing this package's scripts",
    });
  }
}

function scriptEnvironment({ env, root, settings }: Session, run: ScriptRun): NodeJS.ProcessEnv {
  const isWithheld = (name: string): boolean =>
    name.startsWith("npm_package_") || (!run.own && name === "PKG_TOKEN");
  const pathName = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const gyp = npmsNodeGyp();
  const searched = [...run.binDirs, env[pathName], path.dirname(process.execPath), gyp?.binDir];
  return {
    npm_config_node_gyp: gyp?.script,
    ...settings.scriptVariables(),
    ...Object.fromEntries(Object.entries(env).filter(([name]) => !isWithheld(name))),
    [pathName]: searched.filter(Boolean).join(path.delimiter),
    [INSTALLING_VARIABLE]: root,
    INIT_CWD: root,
    NODE: process.execPath,
    npm_node_execpath: process.execPath,
    npm_config_user_agent: `pkg node/${process.version} ${process.platform} ${process.arch}`,
    npm_package_name: run.name,
    npm_package_version: run.version,
    npm_package_json: path.join(run.dir, "package.json"),
  };
}

/** Addons expect their package manager to supply node-gyp. The npm that came with Node has one. */
function npmsNodeGyp(): { readonly binDir: string; readonly script: string } | undefined {
  const nodeDir = path.dirname(process.execPath);
  for (const prefix of [nodeDir, path.join(nodeDir, "..", "lib")]) {
    const modules = path.join(prefix, "node_modules", "npm", "node_modules");
    const script = path.join(modules, "node-gyp", "bin", "node-gyp.js");
    const binDir = path.join(modules, "@npmcli", "run-script", "lib", "node-gyp-bin");
    if (fs.existsSync(script)) return { binDir, script };
  }
  return undefined;
}
