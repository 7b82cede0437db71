import path from "node:path";
import { isFile } from "@pkg/files";
import { explainFailure } from "@pkg/runner/failure";
import { readTrace, startReplay } from "@pkg/runner/trace";
import { defineCommand } from "../../command.ts";
import { type FileInvocation, runFile } from "../../program/run-file.ts";
import { shippedPath } from "../../shipped.ts";

export const command = defineCommand({
  usage: "TRACE [FILE]",
  example: "pkg replay run.trace",
  options: {},
  minArgs: 1,
  maxArgs: 2,
  async run(invocation) {
    const { cwd, out } = invocation;
    const [name = "", chosen] = invocation.args;
    const trace = readTrace(path.resolve(cwd, name), name);
    const { program, given, entry, args, sources } = trace.header;
    const fromTrace = (target: string): string => path.resolve(cwd, name, "..", target);
    const file = chosen ?? (isFile(fromTrace(program)) ? fromTrace(program) : given);
    const options = { entry, sources: sources.map(fromTrace) } as FileInvocation["options"];
    return runFile({ ...invocation, options, args: [file, ...args] }, () =>
      startReplay(trace, {
        onDivergence(diagnostic, place) {
          const at = place && explainFailure(place, { cwd, shippedDir: shippedPath() })[0]?.at;
          out.report([{ ...diagnostic, at }]);
        },
      }),
    );
  },
});
