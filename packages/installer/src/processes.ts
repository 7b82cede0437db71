import { type SpawnOptions, spawn } from "node:child_process";

const KEPT_OUTPUT_CHARACTERS = 64 * 1024;
const SHOWN_LINES = 30;
/** A process may leave behind another that keeps its output open. */
const OUTPUT_GRACE_MS = 2000;

export interface Ended {
  /** How it failed, to follow "it". `undefined` for success. */
  readonly failure: string | undefined;
  /** The end of what it wrote to either stream. */
  readonly output: string;
  /** All of standard output, if that was asked for. */
  readonly stdout: string;
}

export interface ProcessOptions extends SpawnOptions {
  readonly keepStdout?: boolean;
}

/** Runs a program with no input, and never rejects. */
export function runProcess(
  program: string,
  args: readonly string[],
  options: ProcessOptions,
): Promise<Ended> {
  return new Promise((resolve) => {
    const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], windowsHide: true, ...options });
    let output = "";
    let stdout = "";
    const keep = (text: string): void => {
      output = (output + text).slice(-KEPT_OUTPUT_CHARACTERS);
    };
    child.stderr?.setEncoding("utf8").on("data", keep);
    child.stdout?.setEncoding("utf8").on("data", (text: string) => {
      if (options.keepStdout) stdout += text;
      else keep(text);
    });
    child.on("error", (error) =>
      resolve({ failure: `could not be started (${error.message})`, output, stdout }),
    );
    child.on("exit", () => {
      const stopReading = (): void => {
        child.stdout?.destroy();
        child.stderr?.destroy();
      };
      setTimeout(stopReading, OUTPUT_GRACE_MS).unref();
    });
    child.on("close", (code, signal) => {
      const failure = signal ? `was ended by ${signal}` : `exited with code ${code}`;
      resolve({ failure: code === 0 ? undefined : failure, output, stdout });
    });
  });
}

/** For the cause of a diagnostic: how a process failed, and the last that it said. */
export function describeFailure(subject: string, { failure, output }: Ended): string {
  const lines = output.trim().split(/\r?\n/).slice(-SHOWN_LINES);
  const said = lines.map((line) => `\n  ${line.slice(0, 500)}`).join("");
  return `${subject} ${failure}${output.trim() === "" ? "" : `:${said}`}`;
}
