import path from "node:path";
import { type CompiledProgram, type Compiler, scopeOf } from "@pkg/compiler";
import { diagnosticToJson, isError, plural } from "@pkg/diagnostics";
import { writableStateDir } from "@pkg/files";
import { hasOwnCommand, loadWorkspace } from "@pkg/manifest";
import { defineCommand, ExitCode, type Invocation } from "../../command.ts";
import { locate } from "../../program/locate.ts";
import { MODULE_PATH_OPTIONS, modulePaths } from "../../program/options.ts";
import { readyDependencies } from "../../program/ready.ts";
import { reportCompiled } from "../../program/report.ts";
import { chosenPackages } from "../../program/selection.ts";
import { withCompiler } from "../../toolchain.ts";
import { SELECTION_OPTIONS } from "../build/options.ts";

const OPTIONS = { ...SELECTION_OPTIONS, ...MODULE_PATH_OPTIONS } as const;

type CheckInvocation = Invocation<typeof OPTIONS>;

export const command = defineCommand({
  usage: "[FILE]",
  example: "pkg check src/main.cor",
  options: OPTIONS,
  maxArgs: 1,
  async run(invocation) {
    const { args, cwd, out } = invocation;
    const [file] = args;
    const programs = await withCompiler((compiler) =>
      file === undefined ? checkPackages(compiler, invocation) : checkFile(compiler, file, invocation),
    );
    if (programs === undefined) return ExitCode.Failed;
    for (const program of programs) reportCompiled(program, invocation);
    const diagnostics = programs.flatMap((program) => program.diagnostics);
    const modules = programs.reduce((sum, program) => sum + program.count, 0);
    const errors = diagnostics.filter(isError).length;
    out.result({ modules, diagnostics: diagnostics.map((each) => diagnosticToJson(each, cwd)) }, "");
    const verdict = errors === 0 ? "no errors" : plural(errors, "error");
    out.status(`${diagnostics.length > 0 ? "\n" : ""}checked ${plural(modules, "module")}: ${verdict}`);
    return errors === 0 ? ExitCode.Ok : ExitCode.Failed;
  },
});

async function checkFile(
  compiler: Compiler,
  given: string,
  invocation: CheckInvocation,
): Promise<CompiledProgram[] | undefined> {
  const { base, searchDirs, buildDir } = modulePaths(invocation);
  const { file, scope, workspace } = locate(path.resolve(base, given), invocation.cwd);
  if (workspace && !(await readyDependencies(workspace, [workspace.current], invocation))) return undefined;
  const cacheDir = buildDir && path.join(buildDir, "check", path.basename(file));
  return [await compiler.compileProgram({ scope: { ...scope, searchDirs }, files: [file], cacheDir })];
}

async function checkPackages(
  compiler: Compiler,
  invocation: CheckInvocation,
): Promise<CompiledProgram[] | undefined> {
  const { base, searchDirs, buildDir } = modulePaths(invocation);
  const workspace = loadWorkspace(base);
  const here = workspace.current === workspace.root ? workspace.packages : [workspace.current];
  const chosen = await chosenPackages(workspace, invocation, here);
  // Such a package's own tools decide what its imports mean, as a bundler does for a virtual module.
  const builtByOthers = chosen.filter((manifest) => hasOwnCommand(manifest, "build"));
  const packages = chosen.filter((manifest) => !builtByOthers.includes(manifest));
  if (builtByOthers.length > 0) {
    const names = builtByOthers.map((manifest) => scopeOf(workspace, manifest).name).join(", ");
    invocation.out.status(`not checked, since a \`build\` script compiles them: ${names}`);
  }
  if (!(await readyDependencies(workspace, packages, invocation))) return undefined;
  const programs: CompiledProgram[] = [];
  for (const manifest of packages) {
    const scope = { ...scopeOf(workspace, manifest), searchDirs };
    const cacheRoot = buildDir ?? writableStateDir(workspace.root.dir);
    const cacheDir = cacheRoot && path.join(cacheRoot, "check", encodeURIComponent(scope.name));
    programs.push(await compiler.compileProgram({ scope, cacheDir }));
  }
  return programs;
}
