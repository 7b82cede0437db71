import fs from "node:fs";
import { type Diagnostic, DiagnosticError, quote } from "@pkg/diagnostics";
import type { PackageFacts } from "../archive/facts.ts";
import { listFolder, remove } from "../folders.ts";
import type { Session } from "../session.ts";
import type { Content, Fetcher } from "../sources/fetcher.ts";
import { labelOf } from "../sources/keys.ts";
import { readDamageMarks } from "../store/damage.ts";
import { stampPath } from "./places.ts";
import type { Folder, Layout } from "./plan.ts";
import { type PlacedFolder, readState, writeState } from "./state.ts";

/** Signs of tampering, which stop an install even where the package is optional. */
const NEVER_SKIPPED = new Set(["integrity-mismatch", "tarball-unsafe"]);

export interface Filled {
  /** By folder name: what was whole before, and was not touched. It may include folders that are no longer wanted. */
  readonly kept: ReadonlyMap<string, PlacedFolder>;
  /** Made just now. Their scripts have yet to run. */
  readonly made: ReadonlyMap<Folder, PlacedFolder>;
  /** For optional packages that could not be fetched. */
  readonly warnings: readonly Diagnostic[];
}

/** Makes every folder that is missing or out of date, each as soon as the store has its content. */
export async function fillFolders(session: Session, fetcher: Fetcher, layout: Layout): Promise<Filled> {
  const { root, store, pool, progress } = session;
  const kept = new Map(readState(root)?.folders);
  const present = new Set(listFolder(layout.dir));
  const damage = readDamageMarks(store);
  const warnings: Diagnostic[] = [];
  const skipIfOptional = (folder: Folder) => (error: unknown) => {
    warnings.push(skipOptional(layout, folder, error));
  };

  const stale = new Map<Folder, Content>();
  const survey = async (folder: Folder): Promise<void> => {
    const content = await fetcher.contentOf(folder.instance.package, { mayBuild: folder.mayRunScripts });
    const placed = kept.get(folder.name);
    const isCurrent =
      placed?.key === content.key &&
      placed.recipe === layout.recipeOf(folder) &&
      placed.damage === damage.get(content.key) &&
      fs.existsSync(`${folder.packageDir}/package.json`);
    if (!isCurrent) stale.set(folder, content);
  };
  await Promise.all(layout.folders.map((folder) => survey(folder).catch(skipIfOptional(folder))));

  const unlisted = [...stale.keys()].filter((folder) => kept.delete(folder.name));
  if (unlisted.length > 0) {
    remove(stampPath(root));
    writeState(root, { folders: kept });
  }

  const facts = new Map<Folder, PackageFacts>();
  const fill = async (folder: Folder, content: Content): Promise<void> => {
    facts.set(
      folder,
      await place({ session, fetcher, layout, folder, content, occupied: present.has(folder.name) }),
    );
    progress.add("placed");
  };
  progress.add("toPlace", stale.size);
  try {
    await Promise.all(
      [...stale].map(([folder, content]) => fill(folder, content).catch(skipIfOptional(folder))),
    );
  } catch (error) {
    await pool.close();
    for (const folder of stale.keys()) if (!present.has(folder.name)) remove(folder.dir);
    throw error;
  }

  // Read again, since placing may itself have found damage and mended it.
  const marks = readDamageMarks(store);
  const made = new Map<Folder, PlacedFolder>();
  for (const [folder, { key }] of stale) {
    const known = facts.get(folder);
    const { name } = folder.instance.package;
    if (known)
      made.set(folder, { name, key, recipe: layout.recipeOf(folder), damage: marks.get(key), facts: known });
  }
  return { kept, made, warnings };
}

interface Job {
  readonly session: Session;
  readonly fetcher: Fetcher;
  readonly layout: Layout;
  readonly folder: Folder;
  readonly content: Content;
  readonly occupied: boolean;
}

async function place({ session, fetcher, layout, folder, content, occupied }: Job): Promise<PackageFacts> {
  const { store, pool } = session;
  const placement = {
    store,
    key: content.key,
    dir: folder.dir,
    occupied,
    name: folder.instance.package.name,
    copy: layout.isCopied(folder),
    links: [...layout.linksBeside(folder)],
  };
  const stored =
    fetcher.wasStored(content.key) && (await pool.run("place", { ...placement, trusted: false }));
  if (stored) return stored;
  await content.fetch();
  const fetched = await pool.run("place", { ...placement, trusted: true });
  if (fetched) return fetched;
  throw new DiagnosticError({
    code: "store-damaged",
    message: `${quote(labelOf(folder.instance.package))} vanished from the store during the install`,
    cause: `something else is changing ${store}`,
    hint: "run `pkg install` again",
  });
}

/** Drops an optional package that failed, and gives the warning. Any other failure is thrown on. */
export function skipOptional(layout: Layout, folder: Folder, error: unknown): Diagnostic {
  const reason = error instanceof DiagnosticError ? error.diagnostics[0] : undefined;
  if (!reason || NEVER_SKIPPED.has(reason.code) || !layout.plan.optional.has(folder.instance.id)) throw error;
  layout.drop(folder);
  return {
    code: "optional-skipped",
    severity: "warning",
    message: `the optional package ${quote(labelOf(folder.instance.package))} was left out`,
    cause: reason.cause === undefined ? reason.message : `${reason.message}: ${reason.cause}`,
    hint: reason.hint,
  };
}
