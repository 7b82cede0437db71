import type { ShellStep } from "../plan/task.ts";

/** How to start one step of a script, such that no shell ever reads its arguments as syntax. */
export function shellCommand(step: ShellStep, env: NodeJS.ProcessEnv): { argv: string[]; verbatim: boolean } {
  const { command, event, args } = step;
  if (process.platform === "win32") {
    const line = [command, ...args.map(quoteForCmd)].join(" ");
    return { argv: [env.ComSpec ?? "cmd.exe", "/d", "/s", "/c", `"${line}"`], verbatim: true };
  }
  const script = args.length > 0 ? `${command.trimEnd()} "$@"` : command;
  return { argv: ["/bin/sh", "-c", script, event, ...args], verbatim: false };
}

/** First for the program's own parser of arguments, and then for cmd.exe. */
export function quoteForCmd(text: string): string {
  const quoted = `"${text.replace(/(\\*)("|$)/g, (_, slashes, end) => `${slashes}${slashes}${end && '\\"'}`)}"`;
  return quoted.replace(/[ "!%&()<>^|]/g, "^$&");
}
