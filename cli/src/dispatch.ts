import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import { explainSystemError } from "@pkg/files";
import { parseArguments } from "./arguments.ts";
import { ExitCode, type Invocation } from "./command.ts";
import { findCommand } from "./find-command.ts";
import { Output } from "./output.ts";
import { VERSION } from "./shipped.ts";

/** Runs one command line, and gives its exit code. */
export async function dispatch(
  argv: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
): Promise<number> {
  const out = new Output(cwd, env);
  try {
    return await runCommand(argv[0] === "help" ? [...argv.slice(1), "--help"] : argv, { cwd, env, out });
  } catch (error) {
    const diagnostics = explain(error);
    out.fail(diagnostics);
    return diagnostics[0]?.code === "usage" ? ExitCode.Usage : ExitCode.Failed;
  }
}

async function runCommand(
  argv: readonly string[],
  context: Omit<Invocation, "options" | "args">,
): Promise<number> {
  const { out } = context;
  if (argv[0] === "--version" || argv[0] === "-v") {
    out.print(VERSION);
    return ExitCode.Ok;
  }
  const found = await findCommand(argv);
  if (!found) return (await import("./unknown-command.ts")).listCommands(argv, context.cwd, out);

  const { name, summary, command, rest } = found;
  const { options, args } = parseArguments(name, command, rest);
  if (options.help) {
    const { commandHelp } = await import("./help.ts");
    out.print(commandHelp(name, summary, command));
    return ExitCode.Ok;
  }
  out.json = options.json === true;
  // The values were read against this command's own option specs.
  return command.run({ ...context, args, options: options as Invocation["options"] });
}

export function explain(error: unknown): readonly Diagnostic[] {
  if (error instanceof DiagnosticError) return error.diagnostics;
  return [
    explainSystemError(error) ?? {
      code: "internal",
      message: "pkg met a fault of its own",
      cause: error instanceof Error ? (error.stack ?? error.message) : String(error),
      hint: "please report it, with this output and the command that you ran",
    },
  ];
}
