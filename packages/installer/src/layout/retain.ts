import path from "node:path";
import { portableRelative } from "@pkg/files";
import { listPackageNames, readLink } from "./links.ts";
import type { Layout } from "./plan.ts";

/** The name of the instance's folder that a link leads into, if it leads into one. */
export function linkedFolder(layout: Layout, link: string): string | undefined {
  const text = readLink(link);
  if (text === undefined) return undefined;
  const [folder] = portableRelative(layout.dir, path.resolve(path.dirname(link), text)).split("/");
  return folder === ".." ? undefined : folder;
}

/** The folders that members outside this install still use, found by following their links on the disk. */
export function foldersOfOtherMembers(layout: Layout): Set<string> {
  const { workspace, lockfile } = layout.plan;
  const installed = new Set([...lockfile.importers.keys()].map((importer) => layout.memberAt(importer)));
  const others = workspace.packages.filter((member) => !installed.has(member));
  const modulesDirs = others.map((member) => path.join(member.dir, "node_modules"));
  const folders = new Set<string>();
  for (const modulesDir of modulesDirs) {
    for (const name of listPackageNames(modulesDir)) {
      const folder = linkedFolder(layout, path.join(modulesDir, name));
      if (folder === undefined || folders.has(folder)) continue;
      folders.add(folder);
      modulesDirs.push(path.join(layout.dir, folder, "node_modules"));
    }
  }
  return folders;
}
