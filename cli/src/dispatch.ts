import { type Diagnostic, DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";
import { explainSystemError } from "@pkg/files";
import { parseArguments } from "./arguments.ts";
import { COMMANDS } from "./catalog.ts";
import { ExitCode, type Invocation, usageError } from "./command.ts";
import { Output } from "./output.ts";
import { VERSION } from "./shipped.ts";

const HELP_FLAGS = ["--help", "-h"];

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
  const found = [...COMMANDS].find(([name]) => name.split(" ").every((word, i) => argv[i] === word));
  if (!found) return listCommands(argv, out);

  const [name, entry] = found;
  const { command } = await entry.load();
  const { options, args } = parseArguments(name, command, argv.slice(name.split(" ").length));
  if (options.help) {
    const { commandHelp } = await import("./help.ts");
    out.print(commandHelp(name, entry.summary, command));
    return ExitCode.Ok;
  }
  out.json = options.json === true;
  // The values were read against this command's own option specs.
  return command.run({ ...context, args, options: options as Invocation["options"] });
}

/** Answers a command line that names no command: with the list if it is a start of one, or else an error. */
async function listCommands(argv: readonly string[], out: Output): Promise<number> {
  const words = argv.filter((word) => !HELP_FLAGS.includes(word));
  const prefix = words.map((word) => `${word} `).join("");
  const names = [...COMMANDS.keys()];
  if (words.length > 0 && !names.some((name) => name.startsWith(prefix))) {
    const length = names.some((name) => name.startsWith(`${words[0]} `)) ? 2 : 1;
    const typed = words.slice(0, length).join(" ");
    const candidates = names.map((name) => name.split(" ").slice(0, length).join(" "));
    const hint = didYouMean(
      typed,
      candidates.filter((name) => name !== typed),
    );
    throw usageError(`there is no command ${quote(prefix.trim())}`, hint ?? "run `pkg --help` for the list");
  }
  const { overview } = await import("./help.ts");
  const askedForHelp = words.length === 0 || words.length < argv.length;
  if (askedForHelp) out.print(overview(prefix));
  else out.status(overview(prefix));
  return askedForHelp ? ExitCode.Ok : ExitCode.Usage;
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
