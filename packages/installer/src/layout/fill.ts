import fs from "node:fs";
import type { EffectReport } from "@pkg/compiler";
import type { Diagnostic } from "@pkg/diagnostics";
import { needsRebuild } from "../archive/claim.ts";
import type { PackageFacts } from "../archive/facts.ts";
import { listFolder, remove } from "../folders.ts";
import { patchedContent } from "../patches/content.ts";
import { claimOfPlaced } from "../rebuild/stale.ts";
import type { Session } from "../session.ts";
import type { Content, Fetcher } from "../sources/fetcher.ts";
import { readDamageMarks } from "../store/damage.ts";
import { skipOptional } from "./optional.ts";
import type { Destination } from "./place.ts";
import { stampPath } from "./places.ts";
import type { Folder, Layout } from "./plan.ts";
import { type PlacedFolder, readState, writeState } from "./state.ts";
import { supply, vanished } from "./supply.ts";

interface Supplied {
  readonly content: Content;
  readonly facts: PackageFacts;
  /** The key of what it was compiled from. */
  readonly source?: string | undefined;
}

/**
 * Brings what a layout needs into the store, and makes the folders that are new to the project.
 * Nothing that the project had is touched until `replaceOutdated`.
 */
export class Filling {
  /** By folder name: what was whole before, and stays. It may include folders that are no longer wanted. */
  readonly kept: Map<string, PlacedFolder>;
  /** For optional packages that could not be fetched or compiled. */
  readonly warnings: Diagnostic[] = [];
  readonly #session: Session;
  readonly #fetcher: Fetcher;
  readonly #layout: Layout;
  readonly #storeOnly: boolean;
  /** The names that the project has a folder or a record for. */
  readonly #occupied: ReadonlySet<string>;
  readonly #damage: ReadonlyMap<string, string>;
  readonly #contents = new Map<Folder, Content>();
  readonly #toRebuild = new Set<Folder>();
  readonly #supplied = new Map<Folder, Supplied>();

  constructor(session: Session, fetcher: Fetcher, layout: Layout, { storeOnly = false } = {}) {
    this.#session = session;
    this.#fetcher = fetcher;
    this.#layout = layout;
    this.#storeOnly = storeOnly;
    this.kept = new Map(readState(session.root)?.folders);
    this.#occupied = new Set([...listFolder(layout.dir), ...this.kept.keys()]);
    this.#damage = readDamageMarks(session.store);
  }

  async fill(): Promise<void> {
    const stale = new Map<Folder, Content>();
    const survey = async (folder: Folder): Promise<void> => {
      const content = await this.#contentOf(folder);
      this.#contents.set(folder, content);
      if (this.kept.get(folder.name)?.source === content.key) this.#toRebuild.add(folder);
      else if (!this.#isCurrent(folder, content) || !this.#mayStayAsPublished(folder))
        stale.set(folder, content);
    };
    await Promise.all(this.#layout.folders.map((folder) => this.#orSkip(folder, survey(folder))));
    this.#session.progress.add("toPlace", stale.size);
    try {
      await Promise.all(
        [...stale].map(([folder, content]) => this.#orSkip(folder, this.#supply(folder, content))),
      );
      if (this.#toRebuild.size > 0) await this.#rebuild();
    } catch (error) {
      // Once it is closed, no thread writes into the folders that are removed.
      if (!this.#storeOnly) await this.#session.pool.close();
      this.discard();
      throw error;
    }
  }

  factsOf(folder: Folder): PackageFacts | undefined {
    return (this.#supplied.get(folder) ?? this.kept.get(folder.name))?.facts;
  }

  /** Whether the folder is made by this install, for the first time or again. */
  makes(folder: Folder): boolean {
    return this.#supplied.has(folder);
  }

  /** By instance id. */
  async reports(): Promise<Map<string, EffectReport>> {
    const reports = new Map<string, EffectReport>();
    for (const folder of this.#layout.folders) {
      const { id, package: locked } = folder.instance;
      const report =
        locked.source.kind === "stdlib"
          ? await this.#session.host.stdlibReport(locked.name)
          : this.factsOf(folder)?.rebuilt?.report;
      if (report) reports.set(id, report);
    }
    return reports;
  }

  discard(): void {
    for (const folder of this.#contents.keys()) if (this.#isNew(folder)) remove(folder.dir);
  }

  /** Makes again the folders that were there. Gives every folder that was made, whose scripts have yet to run. */
  async replaceOutdated(): Promise<Map<Folder, PlacedFolder>> {
    const { root, store, pool, host } = this.#session;
    const supplied = [...this.#supplied].filter(([folder]) => this.#layout.has(folder));
    const outdated = supplied.filter(([folder]) => !this.#isNew(folder));
    remove(stampPath(root));
    const unlisted = outdated.filter(([folder]) => this.kept.delete(folder.name));
    if (unlisted.length > 0) writeState(root, { folders: this.kept });
    const replace = async ([folder, { content }]: [Folder, Supplied]): Promise<void> => {
      const placement = { store, key: content.key, languages: host.languages, trusted: true };
      if (!(await pool.run("place", { ...placement, destination: this.#destination(folder) })))
        throw vanished(store, content);
    };
    await Promise.all(outdated.map(replace));

    // Read again, since placing may itself have found damage and mended it.
    const marks = readDamageMarks(store);
    const made = new Map<Folder, PlacedFolder>();
    for (const [folder, { content, facts, source }] of supplied) {
      const { key } = content;
      const recipe = this.#layout.recipeOf(folder);
      made.set(folder, {
        name: folder.instance.package.name,
        key,
        source,
        recipe,
        damage: marks.get(key),
        facts,
      });
    }
    return made;
  }

  async #contentOf({ instance: { package: locked }, mayRunScripts }: Folder): Promise<Content> {
    const published = await this.#fetcher.contentOf(locked, { mayBuild: mayRunScripts });
    if (locked.patch === undefined) return published;
    const { root } = this.#layout.plan.workspace;
    return patchedContent({ session: this.#session, fetcher: this.#fetcher, root, locked }, published);
  }

  async #rebuild(): Promise<void> {
    const { rebuildAll } = await import("../rebuild/all.ts");
    await rebuildAll({
      session: this.#session,
      fetcher: this.#fetcher,
      layout: this.#layout,
      contents: this.#contents,
      wanted: this.#toRebuild,
      install: async (folder, content) => {
        if (!this.#isCurrent(folder, content))
          await this.#supply(folder, content, this.#contents.get(folder)?.key);
      },
      onFailure: (folder, error) => this.#skip(folder, error),
    });
  }

  async #supply(folder: Folder, content: Content, source?: string): Promise<void> {
    const { host, progress } = this.#session;
    const facts = await supply(
      this.#session,
      content,
      this.#isNew(folder) ? this.#destination(folder) : undefined,
    );
    if (needsRebuild(facts.claim, host.languages)) this.#toRebuild.add(folder);
    else this.#supplied.set(folder, { content, facts, source });
    if (source === undefined) progress.add("placed");
  }

  #destination(folder: Folder): Destination {
    return {
      dir: folder.dir,
      occupied: this.#occupied.has(folder.name),
      name: folder.instance.package.name,
      copy: this.#layout.isCopied(folder),
      links: [...this.#layout.linksBeside(folder)],
    };
  }

  #isNew(folder: Folder): boolean {
    return !this.#storeOnly && !this.#occupied.has(folder.name);
  }

  #isCurrent(folder: Folder, { key }: Content): boolean {
    const placed = this.kept.get(folder.name);
    return (
      placed?.key === key &&
      placed.recipe === this.#layout.recipeOf(folder) &&
      placed.damage === this.#damage.get(key) &&
      fs.existsSync(`${folder.packageDir}/package.json`)
    );
  }

  /** An earlier release laid every package out as it came. */
  #mayStayAsPublished({ name, packageDir }: Folder): boolean {
    const placed = this.kept.get(name);
    if (!placed) return false;
    const claim = claimOfPlaced(placed, packageDir);
    if (placed.facts.claim === undefined)
      this.kept.set(name, { ...placed, facts: { ...placed.facts, claim } });
    return !needsRebuild(claim, this.#session.host.languages);
  }

  #orSkip(folder: Folder, work: Promise<void>): Promise<void> {
    return work.catch((error: unknown) => this.#skip(folder, error));
  }

  #skip(folder: Folder, error: unknown): void {
    this.warnings.push(skipOptional(this.#layout, folder, error));
  }
}
