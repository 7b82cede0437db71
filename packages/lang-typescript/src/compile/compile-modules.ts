import type { BatchCache } from "@pkg/compiler";
import type { Diagnostic } from "@pkg/diagnostics";
import type { CompilerProcess } from "./compiler-process.ts";
import { type Environment, environmentOf } from "./environment.ts";
import { errorsOf } from "./errors.ts";
import { ModuleKeys } from "./module-keys.ts";
import { PackageProgram } from "./program.ts";
import type { Emitted, OwnModule, Project } from "./project.ts";

export interface Job {
  readonly project: Project;
  readonly modules: readonly OwnModule[];
  readonly cache: BatchCache;
  readonly compiler: CompilerProcess;
}

export interface Outcome {
  readonly errors: readonly Diagnostic[];
  /** The modules that did not come from the cache. */
  readonly compiled: ReadonlySet<OwnModule>;
}

interface CacheEntry {
  readonly importsKey: string;
  readonly emitted: Emitted;
}

/** Sets `emitted` on each of the modules, from the cache where it can. */
export async function compileModules(job: Job): Promise<Outcome> {
  const environment = environmentOf(job.project);
  const outcome = await compileIn(environment, job);
  if (outcome.errors.length === 0 || !environment.omitsNode) return outcome;
  return compileIn(environmentOf(job.project, { forceNode: true }), job);
}

async function compileIn(
  environment: Environment,
  { project, modules, cache, compiler }: Job,
): Promise<Outcome> {
  const keys = new ModuleKeys(project, environment);
  const cached = new Map<OwnModule, CacheEntry>();
  for (const module of modules) {
    const entry = cache.get(keys.ownKey(module)) as CacheEntry | undefined;
    if (entry) cached.set(module, entry);
    module.emitted = entry?.emitted;
  }
  const outdated = (): OwnModule[] =>
    [...cached]
      .filter(([module, entry]) => entry.importsKey !== keys.importsKey(module))
      .map(([module]) => module);

  const compiled = new Set<OwnModule>();
  let errors: Diagnostic[] = [];
  let program: PackageProgram | undefined;
  try {
    // Edited modules go first: their importers are compiled only if the new declarations differ.
    const edited = modules.filter((module) => !cached.has(module));
    for (let stale = edited.length > 0 ? edited : outdated(); stale.length > 0; stale = outdated()) {
      program ??= await PackageProgram.create(compiler, project, environment);
      const result = await program.compile(stale);
      for (const [module, emitted] of result.emitted) {
        module.emitted = emitted;
        cached.delete(module);
        compiled.add(module);
      }
      errors = errorsOf(project, result);
      if (errors.length === 0) continue;
      // What is reported must not depend on what happened to be cached.
      if (stale.length < modules.length) errors = errorsOf(project, await program.compile(modules));
      return { errors, compiled };
    }
  } finally {
    program?.release();
  }
  for (const module of compiled) {
    cache.set(keys.ownKey(module), { importsKey: keys.importsKey(module), emitted: module.emitted });
  }
  return { errors, compiled };
}
