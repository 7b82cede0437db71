import { type Diagnostic, diagnosticToJson, renderDiagnostic } from "@pkg/diagnostics";

/** Data goes to standard output; progress and diagnostics go to standard error. */
export class Output {
  /** Whether `--json` was given. */
  json = false;
  readonly #cwd: string;
  readonly #env: NodeJS.ProcessEnv;

  constructor(cwd: string, env: NodeJS.ProcessEnv) {
    this.#cwd = cwd;
    this.#env = env;
  }

  /** Whether standard error is a terminal that can redraw a line. */
  get interactive(): boolean {
    return process.stderr.isTTY === true && this.#env.TERM !== "dumb";
  }

  get colour(): boolean {
    return this.interactive && !this.#env.NO_COLOR;
  }

  print(text: string): void {
    // A reader such as `head` may close the pipe early, which is no failure.
    if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", ignoreClosedPipe);
    process.stdout.write(`${text}\n`);
  }

  /** Prints a command's report: the data under `--json`, and otherwise its text, if it has any. */
  result(data: unknown, text: string): void {
    if (this.json) this.print(JSON.stringify(data, null, 2));
    else if (text !== "") this.print(text);
  }

  status(text: string): void {
    process.stderr.write(`${text}\n`);
  }

  report(diagnostics: readonly Diagnostic[]): void {
    const options = { cwd: this.#cwd, colour: this.colour };
    const rendered = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, options));
    if (rendered.length > 0) this.status(rendered.join("\n\n"));
  }

  /** Ends the process once the output is written, whatever a user's program has left running. */
  exit(code: number): void {
    process.stdout.write("", () => process.stderr.write("", () => process.exit(code)));
  }

  /** Reports why a command stopped. Under `--json`, standard output still gets a document. */
  fail(diagnostics: readonly Diagnostic[]): void {
    this.report(diagnostics);
    this.result(
      { diagnostics: diagnostics.map((diagnostic) => diagnosticToJson(diagnostic, this.#cwd)) },
      "",
    );
  }
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") throw error;
}
