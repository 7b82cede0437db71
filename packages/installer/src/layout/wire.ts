import fs from "node:fs";
import path from "node:path";
import { isDirectory } from "@pkg/files";
import type { Pin } from "@pkg/lockfile";
import { foldersOf, listFolder, remove } from "../folders.ts";
import { syncBins } from "./bins.ts";
import { commandsOf, type FactsOf } from "./commands.ts";
import { hoistedPins, publicPins } from "./hoist.ts";
import { createLink, type Links, linkText, listPackageNames, readLink, syncLinks } from "./links.ts";
import type { Folder, Layout } from "./plan.ts";
import { foldersOfOtherMembers, linkedFolder } from "./retain.ts";

/** What other package managers keep in a node_modules. Tools' caches beside these are left alone. */
const FOREIGN_RECORDS =
  /^\.(pnpm|modules\.yaml|pnpm-workspace-state.*|package-lock\.json|yarn-integrity|yarn-state\.yml|bun|ignored|store)$/;

export interface Wiring {
  readonly layout: Layout;
  readonly factsOf: FactsOf;
  /** Patterns of the names that the root is given although it does not declare them. */
  readonly publicHoist: readonly string[];
  /** Folders that were made just now, with the links that they need. */
  readonly fresh: ReadonlySet<Folder>;
}

export interface Wired {
  /** The folders that must stay, by name. */
  readonly needed: ReadonlySet<string>;
  /** Every folder of links or commands that the user's imports and scripts go through. */
  readonly linkDirs: readonly string[];
}

/** Points every link and command at the folders of the layout. Running it again changes nothing. */
export async function wire({ layout, factsOf, publicHoist, fresh }: Wiring): Promise<Wired> {
  for (const folder of layout.folders) {
    if (!fresh.has(folder))
      syncLinks(folder.modulesDir, layout.linksBeside(folder), folder.instance.package.name);
    linkOtherVersionOfItself(layout, folder);
  }
  const retained = foldersOfOtherMembers(layout);
  const linkDirs = wireHoisted(layout, retained);
  for (const [relative, importer] of layout.plan.lockfile.importers) {
    const hoisted = relative === "." ? publicPins(layout, publicHoist) : [];
    const pins = new Map([...hoisted, ...importer.dependencies]);
    linkDirs.push(...(await wireImporter({ layout, factsOf }, relative, pins)));
  }
  return { needed: new Set([...layout.folders.map(({ name }) => name), ...retained]), linkDirs };
}

/** The package itself holds that name in its folder, so this link goes inside the package. */
function linkOtherVersionOfItself(layout: Layout, { instance, packageDir }: Folder): void {
  const { name } = instance.package;
  const edge = instance.edges.get(name);
  const target = edge && layout.targetOf(edge.pin);
  if (target === undefined || target === packageDir) return;
  const modulesDir = path.join(packageDir, "node_modules");
  const link = path.join(modulesDir, name);
  const text = linkText(modulesDir, name, target);
  if (readLink(link) === text) return;
  remove(link);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  createLink(link, text);
}

function wireHoisted(layout: Layout, retained: ReadonlySet<string>): string[] {
  const dir = path.join(layout.dir, "node_modules");
  const links = new Map(layout.linksIn(dir, hoistedPins(layout)));
  for (const name of retained.size > 0 ? listPackageNames(dir) : []) {
    const link = path.join(dir, name);
    const text = readLink(link);
    if (text !== undefined && !links.has(name) && retained.has(linkedFolder(layout, link) ?? ""))
      links.set(name, text);
  }
  syncLinks(dir, links);
  return dirsOf(dir, links);
}

async function wireImporter(
  { layout, factsOf }: Pick<Wiring, "layout" | "factsOf">,
  relative: string,
  dependencies: ReadonlyMap<string, { readonly pin: Pin }>,
): Promise<string[]> {
  // Only a member's folder is ever written to, whatever path a lockfile names.
  const member = layout.memberAt(relative);
  if (!member) return [];
  const declared = path.join(member.dir, "node_modules");
  if (dependencies.size === 0 && !isDirectory(declared)) return [];
  fs.mkdirSync(declared, { recursive: true });
  const modulesDir = fs.realpathSync.native(declared);
  const links = layout.linksIn(modulesDir, dependencies);
  syncLinks(modulesDir, links);
  await syncBins(path.join(modulesDir, ".bin"), commandsOf(layout, dependencies, factsOf));
  for (const name of listFolder(modulesDir))
    if (FOREIGN_RECORDS.test(name)) remove(path.join(modulesDir, name));
  return [...dirsOf(declared, links), path.join(declared, ".bin")];
}

function dirsOf(modulesDir: string, links: Links): string[] {
  return [modulesDir, ...[...foldersOf(links.keys())].map((scope) => path.join(modulesDir, scope))];
}
