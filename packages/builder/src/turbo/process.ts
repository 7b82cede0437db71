import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import type { RemoteCache } from "../host.ts";
import { onLines } from "./channel.ts";
import { ALL_TASKS, CONFIG_FILE } from "./stage.ts";

/** turbo gets only these of the user's variables, so that no `TURBO_*` setting can change its work. */
const INHERITED =
  /^((https?|all|no)_proxy|ssl_cert_(file|dir)|systemroot|pathext|te?mp|tmpdir|TURBO_REMOTE_CACHE_\w*TIMEOUT)$/i;
const REMOTE_TIMEOUT_SECONDS = "10";
const MAX_ERROR_LENGTH = 4000;

export interface TurboRun {
  readonly dir: string;
  readonly cacheDir: string;
  readonly concurrency: number;
  /** Which caches may answer. All of them are written to regardless. */
  readonly reads: { readonly local: boolean; readonly remote: boolean };
  readonly remote: RemoteCache | undefined;
  readonly userEnv: NodeJS.ProcessEnv;
  readonly clientEnv: Readonly<Record<string, string>>;
  readonly signal: AbortSignal;
  /** Called after turbo has restored the outputs. */
  onHit(name: string, hash: string): void;
  onWarning(text: string): void;
}

interface TurboEvent {
  readonly source?: string;
  readonly level?: string;
  readonly text?: string;
}

/** Gives what turbo said about any failure. Its exit code tells nothing, since a failed task fails it too. */
export function runTurbo(run: TurboRun): Promise<string> {
  const child = spawn(turboBinary(), turboArguments(run), {
    cwd: run.dir,
    env: turboEnvironment(run),
    stdio: ["ignore", "pipe", "pipe"],
    windowsHide: true,
  });
  let errors = "";
  const onLine = (line: string): void => {
    const { source = "", level, text = "" } = parseEvent(line);
    const hash = /^cache hit\b.* ([0-9a-f]{16,})/.exec(text)?.[1];
    if (hash) run.onHit(source.replace(/^\/\/#/, ""), hash);
    else if (level === "warn") run.onWarning(text);
    else if (level === "error") errors = `${errors}${text}\n`.slice(-MAX_ERROR_LENGTH);
  };
  onLines(child.stdout, onLine);
  onLines(child.stderr, onLine);
  const stop = (): void => void child.kill();
  run.signal.addEventListener("abort", stop);
  return new Promise((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", (code, signal) => {
      run.signal.removeEventListener("abort", stop);
      resolve(errors.trim() || `it ended with ${signal ?? `code ${code}`}`);
    });
  });
}

function parseEvent(line: string): TurboEvent {
  try {
    return { ...JSON.parse(line) };
  } catch {
    return { level: /^\s*WARNING\b/.test(line) ? "warn" : "error", text: line };
  }
}

function turboArguments({ cacheDir, concurrency, reads, remote }: TurboRun): string[] {
  const remoteAccess = remote ? `${reads.remote ? "r" : ""}${remote.readOnly ? "" : "w"}` : "";
  return [
    "run",
    ALL_TASKS,
    "--skip-infer",
    "--single-package",
    "--json",
    "--env-mode=loose",
    "--framework-inference=false",
    "--continue=dependencies-successful",
    `--root-turbo-json=${CONFIG_FILE}`,
    `--concurrency=${concurrency}`,
    `--cache-dir=${cacheDir}`,
    `--cache=local:${reads.local ? "r" : ""}w,remote:${remoteAccess}`,
  ];
}

function turboEnvironment({ dir, userEnv, clientEnv, remote }: TurboRun): NodeJS.ProcessEnv {
  const nowhere = path.join(dir, "config");
  return {
    TURBO_REMOTE_CACHE_TIMEOUT: REMOTE_TIMEOUT_SECONDS,
    ...Object.fromEntries(Object.entries(userEnv).filter(([name]) => INHERITED.test(name))),
    // With no git to find, turbo does not index the repository around its folder.
    PATH: nowhere,
    HOME: nowhere,
    TURBO_CONFIG_DIR_PATH: nowhere,
    VERCEL_CONFIG_DIR_PATH: nowhere,
    TURBO_TELEMETRY_DISABLED: "1",
    TURBO_NO_UPDATE_NOTIFIER: "1",
    NO_COLOR: "1",
    ...(remote && {
      TURBO_API: remote.url.replace(/\/$/, ""),
      TURBO_TOKEN: remote.token,
      TURBO_TEAM: remote.team,
    }),
    ...clientEnv,
  };
}

/** The native program itself: the `turbo` command is a Node script that would only find and start it. */
function turboBinary(): string {
  const system = process.platform === "win32" ? "windows" : process.platform.replace("android", "linux");
  const name = `@turbo/${system}-${process.arch === "x64" ? "64" : process.arch}`;
  try {
    const launcher = createRequire(import.meta.url).resolve("turbo/package.json");
    return createRequire(launcher).resolve(`${name}/bin/turbo${system === "windows" ? ".exe" : ""}`);
  } catch {
    throw new DiagnosticError({
      code: "turbo-failed",
      message: "turbo, which pkg builds with, is not installed for this system",
      cause: `the package ${name} was not found beside pkg`,
      hint: "install pkg again, without `--omit=optional`",
    });
  }
}
