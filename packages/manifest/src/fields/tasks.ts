import type { BuildOptions, Task } from "../model.ts";
import type { Field } from "./field.ts";
import { readSizeBytes } from "./quantities.ts";
import { readUrl } from "./registries.ts";

const TASK_KEYS = ["command", "depends-on", "inputs", "outputs", "env", "persistent", "cache"];
const BUILD_KEYS = ["remote-cache", "cache-size", "env"];

export function readTasks(table: Field): Map<string, Task> {
  return new Map(table.children().map((task) => [task.key, readTask(task)]));
}

function readTask(task: Field): Task {
  const shorthand = typeof task.value === "string" ? task.value : undefined;
  if (shorthand === undefined) task.withKeys(TASK_KEYS);
  return {
    command: shorthand ?? task.get("command").string(),
    dependsOn: task.get("depends-on").strings(),
    inputs: task.get("inputs").strings(),
    outputs: task.get("outputs").strings(),
    env: task.get("env").present ? readVariableNames(task.get("env")) : undefined,
    persistent: task.get("persistent").boolean(),
    cache: task.get("cache").boolean(),
    at: task.keyAt,
  };
}

export function readBuildOptions(build: Field): BuildOptions {
  const remoteCache = build.withKeys(BUILD_KEYS).get("remote-cache");
  return {
    remoteCache: typeof remoteCache.value === "boolean" ? remoteCache.value : (readUrl(remoteCache) ?? false),
    cacheSizeBytes: readSizeBytes(build.get("cache-size")),
    env: readVariableNames(build.get("env")),
  };
}

function readVariableNames(list: Field): string[] {
  return list.items().flatMap((item) => {
    const name = item.string();
    if (name === undefined || /^[^\s=$]+$/.test(name)) return name ?? [];
    return item.wrongValue("is not the name of a variable", 'list names alone, as in ["NODE_ENV"]') ?? [];
  });
}

export function readScripts(tables: readonly Field[]): Map<string, string> {
  const scripts = new Map<string, string>();
  for (const script of tables.flatMap((table) => table.children())) {
    // JSON has no comments, so projects keep notes here, often as lists. npm passes over them.
    if (script.syntax === "json" && typeof script.value !== "string") continue;
    const command = script.string();
    if (command !== undefined) scripts.set(script.key, command);
  }
  return scripts;
}
