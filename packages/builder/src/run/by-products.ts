import path from "node:path";
import { portableRelative, readTextFile } from "@pkg/files";
import ignore from "ignore";
import type { Facts } from "../keys/facts.ts";
import { Globs } from "../keys/globs.ts";
import { ancestors } from "../keys/tsconfig.ts";
import type { Task } from "../plan/task.ts";

/**
 * The files that changed while a command ran, that git ignores, and that the task does not name as
 * inputs. They are its own leavings; were they in its key, it could never come from the cache.
 */
export function findByProducts(task: Task, rootDir: string, before: Facts, after: Facts): string[] {
  const declared = new Globs(task.inputs);
  return Object.keys({ ...before, ...after })
    .filter((name) => name.startsWith("file:") && before[name] !== after[name])
    .map((name) => name.slice("file:".length))
    .filter((file) => !declared.matches(file) && !path.posix.basename(file).startsWith(".env"))
    .filter(gitIgnores(task.manifest.dir, rootDir));
}

function gitIgnores(packageDir: string, rootDir: string): (file: string) => boolean {
  const rules = ancestors(packageDir, rootDir).flatMap((dir) => {
    const text = readTextFile(path.join(dir, ".gitignore"))?.text;
    return text === undefined ? [] : [{ dir, patterns: ignore({ allowRelativePaths: true }).add(text) }];
  });
  return (file) =>
    rules.some(({ dir, patterns }) => patterns.ignores(portableRelative(dir, path.join(packageDir, file))));
}
