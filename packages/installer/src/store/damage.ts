import fs from "node:fs";
import path from "node:path";
import { writeFileAtomic } from "@pkg/files";
import { listFolder } from "../folders.ts";

/**
 * Repairing the store does not repair the projects that hold hard links to the damaged files.
 * So each discovery leaves a mark, and a project lays a package out again when it sees a new one.
 */
export function damageDir(store: string): string {
  return path.join(store, "damaged");
}

export function markDamaged(store: string, key: string): void {
  writeFileAtomic(path.join(damageDir(store), key), new Date().toISOString());
}

/** The latest mark of each key that has one. */
export function readDamageMarks(store: string): Map<string, string> {
  const dir = damageDir(store);
  const keys = listFolder(dir).filter((name) => !name.startsWith("."));
  return new Map(keys.map((key) => [key, fs.readFileSync(path.join(dir, key), "utf8")]));
}
