import os from "node:os";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { errorCode } from "@pkg/files";
import spawn from "cross-spawn";

export interface ExecOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** Its reason is the signal that this process got. */
  readonly signal: AbortSignal;
}

/** Runs a command from the PATH on this terminal, with no shell to read its arguments. Gives its exit code. */
export function execCommand(
  [command = "", ...args]: readonly string[],
  options: ExecOptions,
): Promise<number> {
  const { cwd, env, signal } = options;
  const child = spawn(command, args, { cwd, env, stdio: "inherit" });
  // A terminal sends Ctrl-C to the child itself.
  const passOn = (): void => {
    if (signal.reason !== "SIGINT" || !process.stdin.isTTY) child.kill(signal.reason);
  };
  signal.addEventListener("abort", passOn);
  return new Promise<number>((resolve, reject) => {
    child.on("error", (error) => reject(errorCode(error) === "ENOENT" ? notFound(command) : error));
    child.on("exit", (code, killedBy) => resolve(code ?? 128 + os.constants.signals[killedBy ?? "SIGTERM"]));
  }).finally(() => signal.removeEventListener("abort", passOn));
}

function notFound(command: string): DiagnosticError {
  return new DiagnosticError({
    code: "command-not-found",
    message: `there is no command ${quote(command)}`,
    cause: "no declared dependency provides it, and it is not on the PATH",
    hint: `run \`pkg install\`, or add the package that has it, such as with ${quote(`pkg add -D ${command}`)}`,
  });
}
