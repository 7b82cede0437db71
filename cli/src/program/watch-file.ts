import path from "node:path";
import { runChild } from "@pkg/builder";
import { isDirectory } from "@pkg/files";
import { watchProgram } from "../commands/build/watch.ts";
import type { RunInvocation } from "../commands/code/run.ts";
import { shippedPath } from "../shipped.ts";
import { prepareRun } from "./prepare.ts";
import { runRequest } from "./run-file.ts";

/** Compiles here, and runs the program in a process of its own, which each change ends and starts again. */
export function watchFile(invocation: RunInvocation): Promise<number> {
  const { cwd, env, out } = invocation;
  const { target } = runRequest(invocation).key;
  const looked = new Set([target]);
  return watchProgram(invocation, {
    dir: isDirectory(target) ? target : path.dirname(target),
    files: () => [...looked].filter((file) => !isDirectory(file)),
    async run(signal) {
      const request = { ...runRequest(invocation), saved: undefined };
      const program = await prepareRun(invocation, request, (file) => looked.add(file));
      if (!program || signal.aborted) return;
      const argv = [process.execPath, shippedPath("main.cjs"), ...commandLine(invocation)];
      const code = await runChild({
        argv,
        cwd,
        env,
        signal,
        onOutput: undefined,
        holdInput: false,
        sharesTerminal: false,
      });
      if (code !== 0 && !signal.aborted) out.status(`The program exited with ${code}`);
    },
  });
}

function commandLine({ options, args }: RunInvocation): string[] {
  const kept = (["entry", "sources", "build-dir", "base-path"] as const).flatMap((name) =>
    [options[name] ?? []].flat().map((value) => `--${name}=${value}`),
  );
  return ["run", ...kept, "--", ...args];
}
