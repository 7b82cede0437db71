import fs from "node:fs";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { isDirectory, isFile, statIfPresent, writeFileAtomic } from "@pkg/files";
import { MANIFEST_NAMES } from "@pkg/manifest";
import type { Template } from "./templates.ts";

export interface Scaffold {
  readonly dir: string;
  readonly name: string;
  readonly template: Template;
}

export interface Scaffolded {
  readonly created: readonly string[];
  /** Files that were there already, and are untouched. */
  readonly kept: readonly string[];
}

const GITIGNORE = "node_modules/\ndist/\n";

/** Adds a project's files to a folder, overwriting none. */
export function scaffold({ dir, name, template }: Scaffold): Scaffolded {
  refuseProject(dir);
  const exists = (file: string): boolean => isOccupied(path.join(dir, file));
  const isUsersOwn = ([file, text]: [string, string]): boolean =>
    exists(file) && !(isFile(path.join(dir, file)) && fs.readFileSync(path.join(dir, file), "utf8") === text);
  // The sample's files need each other, so none is added where the user has a file by one of their names.
  const sample = Object.entries(template.files).some(isUsersOwn) ? { [template.entry]: "" } : template.files;
  // The manifest goes last, so that a run that is cut short can be repeated.
  const files = { ...sample, ".gitignore": GITIGNORE, "pkg.toml": manifestText(name, template) };
  const kept = Object.keys({ ...template.files, ...files }).filter(exists);
  const missing = Object.entries(files).filter(([file]) => !kept.includes(file));
  for (const [file, text] of missing) writeFileAtomic(path.join(dir, file), text);
  return { created: missing.map(([file]) => file).sort(), kept: kept.sort() };
}

/** A workspace's root is written by hand, and gets a `node_modules` too. Gives the file if it was made. */
export function ignoreAtRoot(rootDir: string): string | undefined {
  const file = path.join(rootDir, ".gitignore");
  if (isOccupied(file)) return undefined;
  writeFileAtomic(file, GITIGNORE);
  return file;
}

/** A link that leads nowhere counts too. */
function isOccupied(file: string): boolean {
  return isDirectory(path.dirname(file)) && fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

function manifestText(name: string, template: Template): string {
  return `[package]
name = "${name}"
version = "0.1.0"
entry = "${template.entry}"

[dependencies]
`;
}

function refuseProject(dir: string): void {
  if (isFile(dir)) {
    const hint = "name a folder, or a path where nothing is yet";
    throw new DiagnosticError({ code: "project-exists", message: `${dir} is a file`, hint });
  }
  const manifest = MANIFEST_NAMES.find((name) => statIfPresent(path.join(dir, name)));
  if (manifest === undefined) return;
  throw new DiagnosticError({
    code: "project-exists",
    message: `${dir} already holds a project`,
    cause: `it has a ${manifest}, which pkg reads as it is`,
    hint: "run `pkg install` there, or `pkg init DIR` to start another in a new folder",
  });
}
