// One run of turbo over some of a plan's tasks.
import fs from "node:fs";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { statIfPresent } from "@pkg/files";
import type { RemoteCache } from "../host.ts";
import { digestEntries } from "../keys/digest.ts";
import { type Facts, interfacesSeenBy } from "../keys/facts.ts";
import { type Artifact, writeArtifact } from "../outputs/artifact.ts";
import { isCompile, type Task } from "../plan/task.ts";
import { cacheDir, ENTRY_OVERHEAD_BYTES, limitCache, markUsed } from "../turbo/cache-limit.ts";
import { openChannel } from "../turbo/channel.ts";
import { runTurbo } from "../turbo/process.ts";
import { keyName, runName, Stage, type StagedTask } from "../turbo/stage.ts";
import type { RunContext } from "./context.ts";
import { executeTask } from "./execute.ts";

export interface RoundRequest {
  /** In the plan's order, with every unsettled task that any of them waits for. */
  readonly tasks: readonly Task[];
  readonly reads: { readonly local: boolean; readonly remote: boolean };
  readonly remote: RemoteCache | undefined;
  onRemoteFailure(text: string): void;
}

export interface RoundReport {
  /** What the cache held for these was damaged or out of date. They are unsettled, and have to run. */
  readonly rejected: ReadonlySet<Task>;
  /** These have their result in turbo's cache. */
  readonly stored: readonly Task[];
}

export class Round {
  readonly #context: RunContext;
  readonly #request: RoundRequest;
  readonly #stage: Stage;
  readonly #staged: readonly StagedTask[];
  /** What each key file was written from. */
  readonly #keys = new Map<Task, Facts>();
  readonly #rejected = new Set<Task>();
  readonly #stored: Task[] = [];
  readonly #working = new Set<Promise<unknown>>();
  readonly #faults: unknown[] = [];

  constructor(context: RunContext, request: RoundRequest) {
    this.#context = context;
    this.#request = request;
    this.#stage = new Stage(context.project.rootDir);
    this.#staged = request.tasks.map((task) => {
      const interfaces = interfacesSeenBy(context.project, task);
      const pending = context.progress.pendingPrerequisites(task);
      const others = pending.filter((other) => !interfaces.includes(other));
      // A key may also hold an interface that is seen through a package without one.
      return { task, interfaces, waitsFor: others.length > 0 ? pending : [] };
    });
  }

  async run(): Promise<RoundReport> {
    try {
      this.#writeKnownFiles();
      const said = await this.#runTurbo();
      await Promise.all(this.#working);
      if (this.#faults.length > 0) throw this.#faults[0];
      for (const task of this.#request.tasks)
        if (!this.#context.options.signal.aborted) this.#settleHit(task);
      this.#refuseStandstill(said);
      this.#keepArtifacts();
      return { rejected: this.#rejected, stored: this.#stored };
    } finally {
      this.#stage.remove();
    }
  }

  #writeKnownFiles(): void {
    const { progress, facts } = this.#context;
    facts.refresh();
    for (const { task, waitsFor } of this.#staged)
      if (task.cached && waitsFor.length === 0) this.#writeKey(task);
    const seen = new Set(this.#staged.flatMap(({ interfaces }) => interfaces));
    for (const task of seen) if (progress.isSettled(task)) this.#writeInterface(task);
  }

  async #runTurbo(): Promise<string> {
    const { host, options, project } = this.#context;
    const { reads, remote, onRemoteFailure } = this.#request;
    const byName = new Map(this.#request.tasks.map((task) => [runName(task), task]));
    const steps = new Map<string, () => Promise<boolean> | boolean>();
    for (const { task, waitsFor } of this.#staged) {
      steps.set(runName(task), () => this.#prepare(task) && this.#perform(task));
      if (task.cached && waitsFor.length > 0)
        steps.set(keyName(task), () => this.#prepare(task) && this.#rekey(task));
    }
    const channel = await openChannel({
      names: [...steps.keys()],
      handler: (name) => this.#guard(() => steps.get(name)?.() ?? false),
      clientScript: host.clientScript,
      spareDir: this.#stage.dir,
      portable: host.env.PKG_TASK_CLIENT === "node",
    });
    try {
      this.#stage.writeConfig(this.#staged, channel.command);
      return await runTurbo({
        ...{ dir: this.#stage.dir, cacheDir: cacheDir(project.rootDir), reads, remote },
        ...{
          concurrency: options.concurrency,
          signal: options.signal,
          userEnv: host.env,
          clientEnv: channel.env,
        },
        onWarning: (text) => remote && /remote|artifact|upload/i.test(text) && onRemoteFailure(text),
        onHit: (name, hash) => {
          const task = byName.get(name);
          void this.#guard(() => {
            markUsed(project.rootDir, hash);
            return task !== undefined && this.#settleHit(task);
          });
        },
      });
    } finally {
      channel.close();
    }
  }

  /** Work starts from turbo's requests, so a fault in it is held until turbo has ended. */
  #guard(work: () => Promise<boolean> | boolean): Promise<boolean> {
    const canWork = (): boolean => this.#faults.length === 0 && !this.#context.options.signal.aborted;
    const done = (async () => canWork() && (await work()))().catch((fault: unknown) => {
      this.#faults.push(fault);
      return false;
    });
    this.#working.add(done);
    return done;
  }

  /** turbo has reached the task, so whatever it waits for and did not run here was a cache hit. */
  #prepare(task: Task): boolean {
    const { progress } = this.#context;
    return (
      progress.pendingPrerequisites(task).every((other) => this.#settleHit(other)) && progress.isReady(task)
    );
  }

  #rekey(task: Task): boolean {
    this.#context.facts.refresh();
    this.#writeKey(task);
    return true;
  }

  #writeKey(task: Task): void {
    const facts = this.#context.facts.own(task);
    this.#keys.set(task, facts);
    this.#stage.writeKey(task, facts);
  }

  #writeInterface(task: Task): void {
    this.#stage.writeInterface(task, this.#context.results.record(task)?.interfaceDigest ?? "none");
  }

  #factsOf(task: Task): Facts {
    return { ...this.#keys.get(task), ...this.#context.facts.interfaces(task) };
  }

  /** Says whether the task is settled, which it becomes if turbo has restored a good artifact for it. */
  #settleHit(task: Task): boolean {
    const { progress, results } = this.#context;
    if (progress.isSettled(task)) return true;
    const file = this.#stage.artifactFile(task);
    if (this.#rejected.has(task) || !statIfPresent(file) || !this.#prepare(task)) return false;
    const facts = this.#factsOf(task);
    const wasCurrent = results.matching(task, facts) !== undefined && results.outputs(task).areIntact;
    const artifact = results.restore(task, facts, file);
    if (!artifact) {
      this.#rejected.add(task);
      return false;
    }
    this.#stored.push(task);
    progress.settleCached(task, wasCurrent ? "up to date" : "restored from the cache", artifact.outcome);
    return true;
  }

  /** Answers a miss. Failing the client keeps turbo from caching, also where the task itself succeeded. */
  async #perform(task: Task): Promise<boolean> {
    if (!task.cached) {
      await executeTask(task, undefined, this.#context);
      return this.#context.progress.succeeded(task);
    }
    const facts = this.#factsOf(task);
    const artifact = this.#reuseLatest(task, facts) ?? (await executeTask(task, facts, this.#context));
    if (!artifact) return false;
    writeArtifact(this.#stage.artifactFile(task), artifact);
    if (isCompile(task)) this.#writeInterface(task);
    this.#stored.push(task);
    return artifact.key === digestEntries(facts);
  }

  /** The cache lacks a result that is still here: it was evicted, or the shared cache has not seen it. */
  #reuseLatest(task: Task, facts: Facts): Artifact | undefined {
    const { options, results, progress } = this.#context;
    const record = options.force ? undefined : results.matching(task, facts);
    if (!record) return undefined;
    const outputs = results.outputs(task);
    const files = !isCompile(task) && outputs.areIntact ? outputs.collect() : undefined;
    const artifact = files
      ? { key: digestEntries(facts), outcome: record.outcome, files }
      : results.restore(task, facts, results.keptFile(task));
    if (artifact) progress.settleCached(task, "up to date", artifact.outcome);
    return artifact;
  }

  #refuseStandstill(said: string): void {
    const { progress, options } = this.#context;
    const moved = this.#rejected.size > 0 || this.#request.tasks.some((task) => progress.isSettled(task));
    if (moved || options.signal.aborted) return;
    throw new DiagnosticError({
      code: "turbo-failed",
      message: "turbo stopped without running any task",
      cause: said,
      hint: `remove ${path.dirname(path.dirname(this.#stage.dir))}, and try again`,
    });
  }

  #keepArtifacts(): void {
    const { project, results } = this.#context;
    let addedBytes = 0;
    for (const task of this.#stored) {
      const file = this.#stage.artifactFile(task);
      addedBytes += fs.statSync(file).size + ENTRY_OVERHEAD_BYTES;
      results.keep(task, file);
    }
    limitCache(project.workspace.root, addedBytes);
  }
}
