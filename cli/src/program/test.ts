import path from "node:path";
import type { PackageScope } from "@pkg/compiler";
import {
  type Diagnostic,
  diagnosticToJson,
  displayPath,
  hasErrors,
  printable,
  quote,
} from "@pkg/diagnostics";
import { pkgHome } from "@pkg/manifest/home";
import { programDir, runTests, type TestResult, writeProgramFiles } from "@pkg/runner";
import { explainFailure } from "@pkg/runner/failure";
import type { Invocation } from "../command.ts";
import { RUNTIME_DIR, STDLIB_DIR, shippedPath } from "../shipped.ts";
import { withCompiler } from "../toolchain.ts";
import { locate } from "./locate.ts";
import { readyDependencies } from "./ready.ts";

type Context = Pick<Invocation, "cwd" | "env" | "out">;

export interface TestRequest {
  readonly scope: PackageScope;
  /** Without one, the whole package is tested. */
  readonly file?: string;
  readonly filter: string | undefined;
  /** No other package is being tested, so a filter that matches nothing here is a mistake. */
  readonly mustMatch: boolean;
}

interface Reported extends Omit<TestResult, "error"> {
  readonly diagnostics: readonly Diagnostic[];
}

const MARKS = { passed: "ok  ", failed: "FAIL", skipped: "skip" } as const;

export async function testFile(
  given: string,
  filter: string | undefined,
  context: Context,
): Promise<boolean> {
  const { file, scope, workspace } = locate(given, context.cwd);
  if (workspace && !(await readyDependencies(workspace, [workspace.current], context))) return false;
  return runPackageTests({ scope, file, filter, mustMatch: true }, context);
}

/** Compiles and runs tests in this process, and prints each result. Says whether all went well. */
export async function runPackageTests(request: TestRequest, context: Context): Promise<boolean> {
  const { scope, file, filter } = request;
  const { cwd, env, out } = context;
  const key = { target: file ?? scope.dir, entry: "$tests", searchDirs: [], toolchain: "" };
  const dir = programDir(key, scope, path.join(pkgHome(env), "run"));
  const files = file === undefined ? undefined : [file];
  const program = await withCompiler((compiler) =>
    compiler.compileProgram({ scope, files, testing: true, cacheDir: path.join(dir, ".cache") }),
  );
  if (hasErrors(program.diagnostics)) {
    out.fail(program.diagnostics);
    return false;
  }
  out.report(program.diagnostics);
  writeProgramFiles(program, { dir, scope, runtimeDir: RUNTIME_DIR, stdlibDir: STDLIB_DIR });

  const modules = program.modules.filter(({ source }) => file === undefined || source === file);
  const results: Reported[] = [];
  for await (const { error, ...result } of runTests(modules, { dir, filter })) {
    const failed = result.status === "failed";
    const diagnostics = failed ? explainFailure(error, { cwd, shippedDir: shippedPath() }) : [];
    results.push({ ...result, diagnostics });
    if (!out.json)
      out.print(`${MARKS[result.status]} ${printable(`${displayPath(result.file, cwd)} > ${result.name}`)}`);
    out.report(diagnostics);
  }
  const tests = results.map((result) => ({
    ...result,
    file: displayPath(result.file, cwd),
    diagnostics: result.diagnostics.map((diagnostic) => diagnosticToJson(diagnostic, cwd)),
  }));
  out.result({ tests }, summary(results, filter));
  if (results.length === 0) return filter === undefined || !request.mustMatch;
  return results.every(({ status }) => status !== "failed");
}

function summary(results: readonly Reported[], filter: string | undefined): string {
  if (results.length === 0)
    return filter === undefined ? "no tests" : `no test has ${quote(filter)} in its name`;
  const count = (wanted: string): number => results.filter(({ status }) => status === wanted).length;
  const skipped = count("skipped") > 0 ? `, ${count("skipped")} skipped` : "";
  return `${count("passed")} passed, ${count("failed")} failed${skipped}`;
}
