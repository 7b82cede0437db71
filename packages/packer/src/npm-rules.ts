/// <reference path="./npm-packlist.d.ts" />
import packlist, { type Tree, Walker } from "npm-packlist";
import type { Member } from "./specs.ts";

/**
 * npm applies a package's rules, even that against node_modules, only on meeting a package.json.
 * This walks a folder as if it held one, and leaves it out of the list.
 */
class PackageWalker extends Walker {
  protected override onReaddir(entries: string[]): void {
    super.onReaddir([...new Set([...entries, "package.json"])]);
  }

  protected override stat(options: { readonly entry: string }, done: () => void): void {
    if (options.entry === "package.json") done();
    else super.stat(options, done);
  }
}

/** The files that npm would pack from the member's folder, given this package.json. */
export async function npmFiles({ workspace, manifest }: Member, packageJson: object): Promise<string[]> {
  const tree = treeOf(manifest.dir, packageJson);
  const workspaces = workspace.packages.slice(1).map(({ dir }) => dir);
  const walker = new PackageWalker(tree, { isPackage: true, prefix: workspace.root.dir, workspaces });
  const files = await new Promise<string[]>((resolve, reject) =>
    walker.on("done", resolve).on("error", reject).start(),
  );
  return files.map(plainName);
}

/** The files that npm would pack from a folder that holds a package.json and is in no workspace. */
export async function npmFilesIn(dir: string, packageJson: object): Promise<string[]> {
  return (await packlist(treeOf(dir, packageJson))).map(plainName);
}

function treeOf(dir: string, packageJson: object): Tree {
  return { path: dir, package: packageJson, isProjectRoot: true, edgesOut: new Map<string, never>() };
}

/** It writes `./@name` for the sake of tar's own syntax. */
function plainName(file: string): string {
  return file.replace(/^\.\//, "");
}
