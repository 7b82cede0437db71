import fs from "node:fs";
import path from "node:path";
import { byText } from "@pkg/data";
import { hasErrors } from "@pkg/diagnostics";
import { isInside, portableRelative } from "@pkg/files";
import { LOCKFILE_NAME } from "@pkg/lockfile";
import { slug } from "../keys/digest.ts";
import type { Facts } from "../keys/facts.ts";
import { type OutputFile, outputFile } from "../outputs/artifact.ts";
import { storeWarnings } from "../outputs/outcome.ts";
import { DIST, type Task } from "../plan/task.ts";
import type { RunContext } from "./context.ts";
import type { Attempt } from "./execute.ts";

/** Compiles a package and writes its `dist/`. After an error, the last good `dist/` is left as it is. */
export async function compileTask(task: Task, facts: Facts, context: RunContext): Promise<Attempt> {
  const { project, host, state, results, options } = context;
  const { manifest } = task;
  results.outputs(task).refuseUnsafeDist();
  const cacheDir = path.join(host.modulesDir ?? path.join(state.dir, "modules"), slug(task.packageName));
  if (options.force) fs.rmSync(cacheDir, { recursive: true, force: true });
  const { diagnostics, files, inputs, compiled } = await host.compile({
    workspace: project.workspace,
    manifest,
    cacheDir,
    searchDirs: host.searchDirs,
  });
  if (hasErrors(diagnostics)) return { diagnostics, compiled };

  const made = [...files].map(([name, content]) => distFile(name, content)).sort(byText(({ path }) => path));
  results.outputs(task).write(made);
  const outcome = {
    ...storeWarnings(manifest.dir, diagnostics),
    ...uncoveredReads(task, facts, inputs, context),
  };
  return { diagnostics, compiled, success: { files: made, outcome } };
}

function distFile(name: string, content: string | Uint8Array): OutputFile {
  const bytes = Buffer.from(content);
  return outputFile(
    `${DIST}/${name}`,
    bytes.toString("latin1", 0, 2) === "#!" ? "executable" : "file",
    bytes,
  );
}

/** A key is made before compiling, so it can miss a file that some module imports from an unusual place. */
function uncoveredReads(task: Task, facts: Facts, inputs: readonly string[], { project, state }: RunContext) {
  const { dir } = task.manifest;
  const uncovered = inputs.filter((file) => !(`file:${portableRelative(dir, file)}` in facts));
  if (uncovered.length === 0) return {};
  const dependencies = [...project.allDependenciesOf([task.manifest])].filter(
    (each) => !isInside(each.dir, dir),
  );
  const own = uncovered
    .filter(
      (file) =>
        path.basename(file) !== LOCKFILE_NAME && !dependencies.some((each) => isInside(each.dir, file)),
    )
    .map((file) => portableRelative(dir, file));
  return {
    alsoRead: Object.fromEntries(own.map((file) => [file, state.of(task.manifest).digestOf(file) ?? "none"])),
  };
}
