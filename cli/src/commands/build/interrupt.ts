import os from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Turns Ctrl-C into a signal for the work, which can then stop its processes and clean up after itself. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}

/** The exit code with which a shell reports a death by that signal. */
export function interruptedCode(signal: AbortSignal): number {
  return 128 + os.constants.signals[SIGNALS.find((name) => name === signal.reason) ?? "SIGINT"];
}
