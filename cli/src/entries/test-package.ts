// What `pkg test` starts in each package that has no `test` script, once its dependencies are built.
import { scopeOf } from "@pkg/compiler";
import { loadWorkspace } from "@pkg/manifest";
import { ExitCode } from "../command.ts";
import { explain } from "../dispatch.ts";
import { Output } from "../output.ts";
import { runPackageTests } from "../program/test.ts";

async function main(out: Output): Promise<boolean> {
  const [company, filter] = process.argv.slice(2);
  const cwd = process.cwd();
  const workspace = loadWorkspace(cwd);
  const scope = scopeOf(workspace, workspace.current);
  return runPackageTests({ scope, filter, mustMatch: company === "alone" }, { cwd, env: process.env, out });
}

const out = new Output(process.cwd(), process.env);
main(out)
  .catch((error: unknown) => out.fail(explain(error)))
  .then((passed) => out.exit(passed ? ExitCode.Ok : ExitCode.Failed));
