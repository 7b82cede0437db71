import fs from "node:fs";
import path from "node:path";
import { writeFileIfChanged } from "@pkg/files";
import { listFolder } from "../folders.ts";
import { sha256 } from "./paths.ts";

export interface KnownProject {
  readonly root: string;
  /** The file that records it. */
  readonly record: string;
}

/** Tells the store of a project, so that pruning keeps what the project uses. */
export function registerProject(store: string, root: string): void {
  writeFileIfChanged(path.join(store, "projects", sha256(root).slice(0, 32)), root);
}

export function knownProjects(store: string): KnownProject[] {
  const dir = path.join(store, "projects");
  const records = listFolder(dir).map((name) => path.join(dir, name));
  return records.map((record) => ({ record, root: fs.readFileSync(record, "utf8") }));
}
