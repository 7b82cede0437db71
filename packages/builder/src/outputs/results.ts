import fs from "node:fs";
import path from "node:path";
import type { PackageInterface } from "@pkg/compiler";
import { isFile, readCacheFile, writeFileAtomic } from "@pkg/files";
import { digestEntries, slug } from "../keys/digest.ts";
import { type Facts, INTERFACE_FILE, sameFacts } from "../keys/facts.ts";
import { changedExports } from "../keys/interface-changes.ts";
import { explainChanges } from "../keys/reasons.ts";
import type { BuildState, TaskRecord } from "../keys/state.ts";
import { isCompile, type Task } from "../plan/task.ts";
import type { Project } from "../project.ts";
import { cacheDir } from "../turbo/cache-limit.ts";
import { type Artifact, readArtifact } from "./artifact.ts";
import { digestOutputs, TaskOutputs } from "./disk.ts";
import type { Outcome } from "./outcome.ts";

/** Past this, a second copy beside turbo's costs more than asking turbo would. */
const MAX_KEPT_BYTES = 8 * 1024 * 1024;

/** Each task's latest result: whether it still stands, and making a new one the latest. */
export class Results {
  readonly #project: Project;
  readonly #state: BuildState;

  constructor(project: Project, state: BuildState) {
    this.#project = project;
    this.#state = state;
  }

  record(task: Task): TaskRecord | undefined {
    return this.#state.of(task.manifest).record(task.name);
  }

  outputs(task: Task): TaskOutputs {
    return new TaskOutputs(task, this.#state.of(task.manifest));
  }

  /** The latest record, if it was made from these facts. Its outputs may be gone. */
  matching(task: Task, facts: Facts): TaskRecord | undefined {
    const record = this.record(task);
    if (!record || !sameFacts(record.facts, facts)) return undefined;
    return this.#staleReads(task, record.outcome).length === 0 ? record : undefined;
  }

  /** Where the latest artifact is kept, so that deleted outputs come back without starting turbo. */
  keptFile(task: Task): string {
    return path.join(this.#state.dir, "latest", slug(task.id));
  }

  keep(task: Task, artifactFile: string): void {
    const kept = this.keptFile(task);
    fs.rmSync(kept, { force: true });
    if (fs.statSync(artifactFile).size > MAX_KEPT_BYTES) return;
    fs.mkdirSync(path.dirname(kept), { recursive: true });
    fs.renameSync(artifactFile, kept);
  }

  /** Writes the outputs of the artifact in a file, unless it is not the result of these facts. */
  restore(task: Task, facts: Facts, artifactFile: string): Artifact | undefined {
    const artifact = readArtifact(artifactFile);
    if (artifact?.key !== digestEntries(facts) || this.#staleReads(task, artifact.outcome).length > 0)
      return undefined;
    const outputs = this.outputs(task);
    if (!outputs.accepts(artifact.files, this.#project.rootDir)) return undefined;
    outputs.write(artifact.files);
    this.setLatest(task, facts, artifact);
    return artifact;
  }

  setLatest(task: Task, facts: Facts, { files, outcome }: Artifact): void {
    const compiled = isCompile(task);
    const interfaceDigest = compiled ? files.find((file) => file.path === INTERFACE_FILE)?.digest : undefined;
    const before = this.record(task)?.interfaceDigest;
    if (before !== undefined && before !== interfaceDigest) this.#archiveInterface(task, before);
    const outputs = compiled ? [] : files.map((file) => file.path);
    const record = { facts, outcome, outputsDigest: digestOutputs(files), outputs, interfaceDigest };
    this.#state.of(task.manifest).setRecord(task.name, record);
  }

  markShared(task: Task, sharedWith: string): void {
    const record = this.record(task);
    if (record) this.#state.of(task.manifest).setRecord(task.name, { ...record, sharedWith });
  }

  /** Why a task with these facts cannot use its latest result. */
  explainMiss(task: Task, facts: Facts): string {
    const record = this.record(task);
    if (!record) return isCompile(task) ? "not built before" : "not run before";
    const changes = explainChanges(record.facts, facts, (name, before) => this.#changedExports(name, before));
    const [read] = this.#staleReads(task, record.outcome);
    return (
      changes || (read ? `${read} changed` : "outputs are missing or changed, and no longer in the cache")
    );
  }

  #staleReads(task: Task, { alsoRead = {} }: Outcome): string[] {
    const state = this.#state.of(task.manifest);
    return Object.keys(alsoRead).filter((file) => state.digestOf(file) !== alsoRead[file]);
  }

  #archiveFile(interfaceDigest: string): string {
    return path.join(cacheDir(this.#project.rootDir), `${interfaceDigest}-interface.json`);
  }

  /** A dependent may be built much later, and still has to say which exports changed since it last looked. */
  #archiveInterface(task: Task, interfaceDigest: string): void {
    if (isFile(this.#archiveFile(interfaceDigest))) return;
    const old = readArtifact(this.keptFile(task))?.files.find((file) => file.digest === interfaceDigest);
    if (old) writeFileAtomic(this.#archiveFile(interfaceDigest), old.content);
  }

  #changedExports(packageName: string, before: string): string[] {
    const member = this.#project.named(packageName);
    const old = readCacheFile(this.#archiveFile(before)) as PackageInterface | undefined;
    const now =
      member && (readCacheFile(path.join(member.dir, INTERFACE_FILE)) as PackageInterface | undefined);
    return old?.entries && now?.entries ? changedExports(old, now) : [];
  }
}
