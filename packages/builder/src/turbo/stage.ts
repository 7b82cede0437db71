// The turbo workspace that pkg generates for one run of turbo.
//
// turbo hashes and restores only inside its own root, so each cached task appears there as files:
// `keys/NAME`, which lists the digests of its inputs, and `out/NAME`, its artifact. A compilation also has
// `out/NAME.interface`, which turbo hashes into its direct dependents and nothing further: the early cut-off.
//
// A task's hash must not depend on which other tasks are in the run. So every edge that a hash sees is
// always present, leading to a task without a command where the work is already done; every other edge
// belongs to the task's `key-NAME` step; and turbo.json is kept out of the root, where it would be hashed.
import fs from "node:fs";
import path from "node:path";
import { writeFile } from "@pkg/files";
import { slug } from "../keys/digest.ts";
import type { Facts } from "../keys/facts.ts";
import type { Task } from "../plan/task.ts";

export const CONFIG_FILE = "config/turbo.json";
export const ALL_TASKS = "all";

const PACKAGE_JSON = `${JSON.stringify({ name: "pkg-build", private: true, packageManager: "npm@10.0.0" })}\n`;
/** With no inputs named, turbo would hash the whole folder. */
const NO_INPUTS = ["package.json"];
const ABANDONED_AFTER_MS = 7 * 24 * 60 * 60 * 1000;

export interface StagedTask {
  readonly task: Task;
  /** The compilations whose interfaces turbo hashes into it, in this run or not. */
  readonly interfaces: readonly Task[];
  /** The other tasks of this run that it waits for. With any, its key is only written once they are done. */
  readonly waitsFor: readonly Task[];
}

const names = new WeakMap<Task, string>();

export function runName(task: Task): string {
  const name = names.get(task) ?? slug(task.id);
  names.set(task, name);
  return name;
}

export function keyName(task: Task): string {
  return `key-${runName(task)}`;
}

export class Stage {
  readonly dir: string;

  /** Each run has a folder to itself, so that two at once never meet. */
  constructor(rootDir: string) {
    const parent = path.join(rootDir, ".pkg", "turbo");
    fs.mkdirSync(parent, { recursive: true });
    this.dir = fs.mkdtempSync(path.join(parent, "run-"));
    for (const folder of ["config", "keys", "out"]) fs.mkdirSync(path.join(this.dir, folder));
    writeFile(path.join(this.dir, "package.json"), PACKAGE_JSON);
  }

  artifactFile(task: Task): string {
    return path.join(this.dir, "out", runName(task));
  }

  writeKey(task: Task, facts: Facts): void {
    const lines = Object.entries(facts).map(([name, value]) => `${value} ${JSON.stringify(name)}\n`);
    writeFile(path.join(this.dir, "keys", runName(task)), lines.sort().join(""));
  }

  writeInterface(task: Task, interfaceDigest: string): void {
    writeFile(`${this.artifactFile(task)}.interface`, interfaceDigest);
  }

  writeConfig(staged: readonly StagedTask[], command: (name: string) => string[]): void {
    const tasks: Record<string, object> = {};
    for (const done of staged.flatMap(({ interfaces }) => interfaces)) {
      tasks[runName(done)] = { cache: false, inputs: NO_INPUTS, outputs: outputsOf(done) };
    }
    for (const each of staged) Object.assign(tasks, turboTasks(each, command));
    tasks[ALL_TASKS] = {
      cache: false,
      inputs: NO_INPUTS,
      dependsOn: staged.map(({ task }) => runName(task)),
    };
    const config = { futureFlags: { experimentalTaskCommand: true }, noUpdateNotifier: true, tasks };
    writeFile(path.join(this.dir, CONFIG_FILE), JSON.stringify(config, null, 2));
  }

  /** Leaves the latest turbo.json where it can be looked at, and clears what killed runs left. */
  remove(): void {
    const parent = path.dirname(this.dir);
    const config = path.join(this.dir, CONFIG_FILE);
    if (fs.existsSync(config)) fs.renameSync(config, path.join(parent, "turbo.json"));
    for (const name of fs.readdirSync(parent).filter((each) => each.startsWith("run-"))) {
      const dir = path.join(parent, name);
      const age = Date.now() - (fs.statSync(dir, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
      if (dir === this.dir || age > ABANDONED_AFTER_MS)
        fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
    }
  }
}

function outputsOf(task: Task): string[] {
  return [`out/${runName(task)}`, ...(task.action.kind === "compile" ? [interfaceOf(task)] : [])];
}

function interfaceOf(task: Task): string {
  return `out/${runName(task)}.interface`;
}

function turboTasks(staged: StagedTask, command: (name: string) => string[]): Record<string, object> {
  const { task, interfaces, waitsFor } = staged;
  const name = runName(task);
  const uncached = { cache: false, inputs: NO_INPUTS, dependsOn: waitsFor.map(runName) };
  if (!task.cached) return { [name]: { ...uncached, command: command(name) } };
  const keyFile = `keys/${name}`;
  return {
    [keyName(task)]: {
      ...uncached,
      outputs: [keyFile],
      ...(waitsFor.length > 0 && { command: command(keyName(task)) }),
    },
    [name]: {
      command: command(name),
      dependsOn: [keyName(task), ...interfaces.map(runName)],
      inputs: [...NO_INPUTS, { mode: "dependencyOutputs", globs: [keyFile, ...interfaces.map(interfaceOf)] }],
      outputs: outputsOf(task),
    },
  };
}
