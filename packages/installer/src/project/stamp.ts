import fs from "node:fs";
import path from "node:path";
import { isDirectory, statIfPresent } from "@pkg/files";
import { LOCKFILE_NAME, type Lockfile } from "@pkg/lockfile";
import { MANIFEST_NAMES, type Workspace } from "@pkg/manifest";
import { patchPath } from "../patches/files.ts";
import { recordUpToDate } from "../record-up-to-date.ts";

export interface StampRequest {
  readonly workspace: Workspace;
  readonly readAt: number;
  readonly key: string;
  readonly lockfile: Lockfile;
  readonly lockfileText: string;
}

/** Records every file whose change, arrival or removal would make this install stale. */
export function writeStamp({ workspace, readAt, key, lockfile, lockfileText }: StampRequest): void {
  const root = workspace.root.dir;
  const inputs = new Map<string, string | undefined>();
  const packageDirs = workspace.packages.map(({ dir }) => dir);
  const candidates = (workspace.root.members ?? []).map((pattern) => foldersOnTheWay(root, pattern));
  const watched = [
    ...["pnpm-workspace.yaml", ".npmrc"].map((name) => path.join(root, name)),
    ...workspace.root.patches.map((patch) => patchPath(workspace.root, patch)),
    ...candidates.flatMap(({ listed }) => listed),
    ...[...packageDirs, ...candidates.flatMap(({ matched }) => matched)].flatMap((dir) =>
      MANIFEST_NAMES.map((name) => path.join(dir, name)),
    ),
    ...[...lockfile.packages.values()].flatMap(({ source }) =>
      source.kind === "file" ? [path.resolve(root, source.path)] : [],
    ),
  ];
  for (const file of watched) inputs.set(file, undefined);
  for (const { source } of workspace.packages) inputs.set(source.path, source.text);
  inputs.set(path.join(root, LOCKFILE_NAME), lockfileText);
  // A file that was saved during the install may hold what the install never saw.
  const isNewerThanInstall = ([file, text]: [string, string | undefined]): boolean => {
    const stats = text === undefined ? statIfPresent(file) : undefined;
    return stats?.isFile() === true && Math.floor(stats.ctimeMs) > readAt;
  };
  if ([...inputs].some(isNewerThanInstall)) return;
  recordUpToDate({
    root,
    key,
    packageDirs,
    inputs: [...inputs].map(([file, text]) => ({ path: file, text })),
  });
}

/**
 * Where a new member could turn up: the folders that a pattern lists, and those that would match it if
 * they gained a manifest. Any wildcard is taken to match every name, which errs on the safe side.
 */
function foldersOnTheWay(root: string, pattern: string): { listed: string[]; matched: string[] } {
  const listed: string[] = [];
  if (pattern.startsWith("!")) return { listed, matched: [] };
  let folders = [root];
  for (const segment of pattern.split("/")) {
    if (segment === "**") {
      for (const folder of folders) folders.push(...subfolders(folder));
      listed.push(...folders);
    } else if (/[*?[\]{}()]/.test(segment)) {
      listed.push(...folders);
      folders = folders.flatMap(subfolders);
    } else {
      folders = folders.map((folder) => path.join(folder, segment));
    }
  }
  return { listed, matched: folders };
}

function subfolders(dir: string): string[] {
  if (!isDirectory(dir)) return [];
  return fs
    .readdirSync(dir, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith("."))
    .map((entry) => path.join(dir, entry.name));
}
