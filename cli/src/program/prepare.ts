import path from "node:path";
import { DiagnosticError, hasErrors, quote } from "@pkg/diagnostics";
import { isDirectory } from "@pkg/files";
import { loadWorkspace, type Manifest } from "@pkg/manifest";
import { InputLog, programDir, saveProgram } from "@pkg/runner";
import { isCurrent, type SavedProgram } from "@pkg/runner/start";
import { RUNTIME_DIR, STDLIB_DIR } from "../shipped.ts";
import { locate } from "./locate.ts";
import { dependsOnMembers, readyDependencies } from "./ready.ts";
import { reportCompiled } from "./report.ts";
import type { FileInvocation, RunRequest } from "./run-file.ts";

/** Whether any of these exists, in any folder above a file, decides which package it belongs to. */
const PROJECT_FILES = ["pkg.toml", "corvid.toml", "package.json", "pnpm-workspace.yaml"];

/** Installs, builds and compiles what is stale. Gives the program to start, or else reports why there is none. */
export async function prepareRun(
  invocation: FileInvocation,
  request: RunRequest,
  onLook?: (file: string) => void,
): Promise<SavedProgram | undefined> {
  const { key, paths, saved } = request;
  const log = new InputLog();
  for (let dir = key.target; dir !== path.dirname(dir); dir = path.dirname(dir)) {
    for (const name of PROJECT_FILES) log.note(path.join(dir, name));
  }
  const given = isDirectory(key.target) ? entryOf(loadWorkspace(key.target).current) : key.target;
  log.note(given);
  const { file, scope, workspace } = locate(given, invocation.cwd);
  if (workspace) {
    for (const patch of workspace.root.patches) log.note(path.resolve(workspace.root.dir, patch.file.path));
    if (!(await readyDependencies(workspace, [workspace.current], invocation))) return undefined;
    log.note(path.join(workspace.root.dir, "pkg.lock"));
  }
  if (saved && isCurrent(saved)) return saved;

  const dir = programDir(key, paths.buildDir ? undefined : scope, request.elsewhere);
  const { withCompiler } = await import("../toolchain.ts");
  const program = await withCompiler((compiler) =>
    compiler.compileProgram({
      scope: { ...scope, searchDirs: paths.searchDirs },
      files: [file],
      starts: new Map([[file, { entry: key.entry }]]),
      cacheDir: path.join(dir, ".cache"),
      onLook(looked) {
        log.note(looked);
        onLook?.(looked);
      },
    }),
  );
  reportCompiled(program, invocation);
  if (hasErrors(program.diagnostics)) return undefined;
  const needsMembers = workspace !== undefined && dependsOnMembers(workspace, [workspace.current]);
  const folder = { dir, scope, runtimeDir: RUNTIME_DIR, stdlibDir: STDLIB_DIR };
  return saveProgram(program, { ...folder, key, source: file, log, needsMembers });
}

function entryOf(manifest: Manifest): string {
  const entry = manifest.entries.get(".");
  if (entry) return path.join(manifest.dir, entry.path);
  const scripts = [...manifest.scripts.keys()];
  throw new DiagnosticError({
    code: "nothing-to-run",
    message: `${path.basename(manifest.source.path)} names no entry to run`,
    cause: scripts.length > 0 ? `its scripts are ${scripts.map(quote).join(", ")}` : undefined,
    hint: "run `pkg run FILE` or `pkg run SCRIPT`, or set `entry` under [package]",
  });
}
