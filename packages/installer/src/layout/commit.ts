import path from "node:path";
import { byText, dependenciesFirst } from "@pkg/data";
import { type Diagnostic, quote } from "@pkg/diagnostics";
import type { Manifest } from "@pkg/manifest";
import { listFolder, remove } from "../folders.ts";
import { ownScripts, type SkippedScripts, skippedNotice } from "../scripts/policy.ts";
import type { Session } from "../session.ts";
import { labelOf } from "../sources/keys.ts";
import { damageDir } from "../store/damage.ts";
import type { FactsOf } from "./commands.ts";
import type { Filling } from "./fill.ts";
import { skipOptional } from "./optional.ts";
import { isInsideInstall } from "./places.ts";
import type { Folder, Layout } from "./plan.ts";
import { type PlacedFolder, writeState } from "./state.ts";
import { wire } from "./wire.ts";

export interface InstallReport {
  /** How many folders node_modules now holds. */
  readonly packages: number;
  readonly added: number;
  readonly removed: number;
  readonly downloaded: number;
  /** From their source, as the store did not have the result. */
  readonly compiled: number;
  /** The names of packages whose install scripts were neither allowed nor denied. */
  readonly skippedScripts: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export interface Commit {
  readonly session: Session;
  readonly layout: Layout;
  readonly filled: Filling;
  /** The files and folders on this machine that packages were taken from. */
  readonly sources: Iterable<string>;
}

/** Switches the project over to the folders that were filled, then runs scripts and removes what is left. */
export async function commitLayout({ session, layout, filled, sources }: Commit): Promise<InstallReport> {
  const { root } = session;
  const { kept } = filled;
  const made = await filled.replaceOutdated();
  const factsOf: FactsOf = (folder) => filled.factsOf(folder);
  // A fresh folder may hold a link to an optional package that was then left out.
  const fresh = new Set(filled.warnings.length === 0 ? made.keys() : []);
  const { publicHoist } = session.settings;
  let wired = await wire({ layout, factsOf, publicHoist, fresh });

  const listed = new Map(kept);
  const failures = await finishFolders({ session, layout, made, factsOf, listed });
  if (failures.length > 0) wired = await wire({ layout, factsOf, publicHoist, fresh: new Set() });

  for (const name of listed.keys()) if (!wired.needed.has(name)) listed.delete(name);
  const unneeded = listFolder(layout.dir).filter((name) => isInstanceFolder(name) && !wired.needed.has(name));
  if (unneeded.length > 0) writeState(root, { folders: listed });
  for (const name of unneeded) remove(path.join(layout.dir, name));

  const members = installedMembers(layout).filter((member) => Object.keys(ownScripts(member)).length > 0);
  if (members.some((member) => layout.policy.forMember(member) === "allowed") && !isInsideInstall(root)) {
    writeState(root, { folders: listed });
    const { buildMembers } = await import("../scripts/build.ts");
    await buildMembers({ session, layout, factsOf });
  }

  // A download that failed is worth another try; a build that failed would only fail again.
  const watched =
    filled.warnings.length > 0 ? undefined : [...wired.linkDirs, ...sources, damageDir(session.store)];
  writeState(root, { folders: listed, watched });

  const skipped = findSkipped(layout, factsOf, members);
  const notices = skipped.length > 0 ? [skippedNotice(skipped, layout.plan.workspace.root)] : [];
  return {
    packages: listed.size,
    added: [...made.keys()].filter((folder) => layout.has(folder)).length,
    removed: unneeded.filter((name) => kept.has(name)).length,
    downloaded: session.progress.counts.downloaded,
    compiled: session.progress.counts.compiled,
    skippedScripts: [...new Set(skipped.map(({ name }) => name))],
    warnings: [...filled.warnings, ...failures, ...[...made].flatMap(leftOutNotice), ...notices],
  };
}

interface Finishing {
  readonly session: Session;
  readonly layout: Layout;
  readonly made: ReadonlyMap<Folder, PlacedFolder>;
  readonly factsOf: FactsOf;
  /** Gains each folder once it is finished. */
  readonly listed: Map<string, PlacedFolder>;
}

/** Runs the scripts of the new folders, dependencies first. Gives a warning for each optional one that fails. */
async function finishFolders({ session, layout, made, factsOf, listed }: Finishing): Promise<Diagnostic[]> {
  const toBuild = new Set<Folder>();
  for (const [folder, placed] of made) {
    if (folder.mayRunScripts && Object.keys(placed.facts.scripts).length > 0) toBuild.add(folder);
    else listed.set(folder.name, placed);
  }
  if (toBuild.size === 0) return [];

  const { buildPackage } = await import("../scripts/build.ts");
  const failures: Diagnostic[] = [];
  const starts = layout.folders.filter((folder) => toBuild.has(folder));
  for (const folder of dependenciesFirst(starts, (dependent) => layout.dependenciesOf(dependent))) {
    const placed = made.get(folder);
    if (!placed || !toBuild.has(folder) || !layout.has(folder)) continue;
    // Saved before each script, so that a failure or a kill does not undo the builds before it.
    writeState(session.root, { folders: listed });
    try {
      await buildPackage({ session, layout, factsOf }, folder, placed.facts);
      listed.set(folder.name, placed);
    } catch (error) {
      failures.push(skipOptional(layout, folder, error));
    }
  }
  return failures;
}

function leftOutNotice([{ instance }, { facts }]: [Folder, PlacedFolder]): Diagnostic[] {
  const leftOut = facts.rebuilt?.leftOut ?? [];
  if (leftOut.length === 0) return [];
  const notice: Diagnostic = {
    code: "rebuild-partial",
    severity: "warning",
    message: `${quote(labelOf(instance.package))} was installed without ${leftOut.map(quote).join(", ")}`,
    cause: "that code imports an optional dependency which is not installed",
    hint: "if you need it, `pkg add` that dependency",
  };
  return [notice];
}

function isInstanceFolder(name: string): boolean {
  return name !== "node_modules" && (!name.startsWith(".") || name.endsWith(".tmp"));
}

function installedMembers(layout: Layout): Manifest[] {
  return [...layout.plan.lockfile.importers.keys()].flatMap((importer) => layout.memberAt(importer) ?? []);
}

function findSkipped(layout: Layout, factsOf: FactsOf, members: readonly Manifest[]): SkippedScripts[] {
  const { policy } = layout;
  const skipped: SkippedScripts[] = [];
  for (const folder of layout.folders) {
    const facts = factsOf(folder);
    const events = [...(facts?.unbuilt ?? []), ...Object.keys(facts?.scripts ?? {})];
    const locked = folder.instance.package;
    if (events.length === 0 || policy.forPackage(locked) !== "undecided") continue;
    const note = policy.hasProvenName(locked)
      ? undefined
      : "not from a registry, so also add it as a direct dependency";
    skipped.push({ name: locked.name, events, note });
  }
  for (const member of members.filter((candidate) => policy.forMember(candidate) === "undecided")) {
    skipped.push({
      name: policy.memberName(member),
      events: Object.keys(ownScripts(member)),
      note: "your own",
    });
  }
  return skipped.sort(byText(({ name }) => name));
}
