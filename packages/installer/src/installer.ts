import fs from "node:fs";
import path from "node:path";
import type { EffectReport } from "@pkg/compiler";
import { statIfPresent } from "@pkg/files";
import type { Ticket } from "@pkg/files/tickets";
import { LOCKFILE_NAME, type LockedPackage } from "@pkg/lockfile";
import type { Workspace } from "@pkg/manifest";
import type { RegistryClient } from "@pkg/registry-client";
import type { FetchedSource, PackageMetadata, SourceRequest } from "@pkg/solver";
import { Engine } from "./engine.ts";
import { commitLayout, type InstallReport } from "./layout/commit.ts";
import { Filling } from "./layout/fill.ts";
import { type Placement, placementOf } from "./layout/placement.ts";
import { packagesDir, statePath } from "./layout/places.ts";
import { type InstallPlan, Layout } from "./layout/plan.ts";
import { enterStore } from "./lock.ts";
import { Progress } from "./progress.ts";
import type { InstallerOptions, RegistryAccess, Session } from "./session.ts";
import { Fetcher } from "./sources/fetcher.ts";
import { storeDir } from "./store/paths.ts";
import { Pool } from "./work/pool.ts";

const LOCKFILE_BYTES_PER_PACKAGE = 300;
/** A low guess, for a project with no lockfile yet. */
const PACKAGES_PER_DEPENDENCY = 4;

/** By instance id, for packages compiled from their source and the standard library. Any other is opaque. */
export type EffectReports = ReadonlyMap<string, EffectReport>;

export interface PreparedInstall {
  readonly reports: EffectReports;
  /** Gives `undefined` for an instance that is not in the plan, or is optional and was left out. */
  placementOf(instanceId: string): Placement | undefined;
  /** Instead of a commit: removes the new folders, which leaves the project as it was. */
  discard(): void;
  /** Switches node_modules over, and runs the scripts that are allowed. */
  commit(): Promise<InstallReport>;
}

/** One install in one project. Use it inside `withProjectLock`, and close it before the lock is released. */
export class Installer {
  readonly #session: Session;
  readonly #fetcher: Fetcher;
  readonly #engine = new Engine();
  readonly #abort = new AbortController();
  #client: Promise<RegistryClient> | undefined;
  #storeTicket: Promise<Ticket | undefined> | undefined;

  constructor(options: InstallerOptions) {
    this.#session = {
      ...options,
      store: storeDir(options.settings.home),
      pool: new Pool(options.host.workerPath, () => this.#engine.optimiseLightly()),
      progress: new Progress(options.host.progress),
      signal: this.#abort.signal,
      client: () => this.#loadClient(),
    };
    this.#fetcher = new Fetcher(this.#session);
  }

  get registries(): RegistryAccess {
    return this.#session;
  }

  /** Call it before reading the lockfile of a project that is to be installed, so that threads start meanwhile. */
  anticipate(workspace: Workspace): void {
    const { root, pool } = this.#session;
    if (fs.existsSync(statePath(root))) return;
    pool.expect(guessPackageCount(workspace));
  }

  /** Gives `undefined` where the registry has no such package. */
  async metadata(name: string, options: { readonly full: boolean }): Promise<PackageMetadata | undefined> {
    const metadata = await (await this.#loadClient()).metadata(name, options);
    this.#session.progress.add("resolved");
    return metadata;
  }

  /** For a tarball, by URL or on the disk, and for a git repository. */
  async fetchSource(request: SourceRequest): Promise<FetchedSource> {
    await this.#enterStore();
    return this.#fetcher.fetchSource(request);
  }

  /** Starts a download that will probably be needed. If it is, and it failed, `prepare` says why. */
  prefetch(locked: LockedPackage, url: string | undefined): void {
    if (locked.source.kind !== "registry") return;
    const start = async (): Promise<void> => {
      await this.#enterStore();
      const content = await this.#fetcher.contentOf(locked, { mayBuild: false, url });
      if (!content.wasStored()) await content.fetch();
    };
    start().catch(() => {});
  }

  /** Fetches everything and fills the new folders, while the project still resolves what it did before. */
  async prepare(plan: InstallPlan): Promise<PreparedInstall> {
    const session = this.#session;
    await this.#enterStore();
    fs.mkdirSync(packagesDir(session.root), { recursive: true });
    const layout = new Layout(session.root, plan);
    session.pool.lendMainThread();
    const filled = new Filling(session, this.#fetcher, layout);
    await filled.fill();
    return {
      reports: await filled.reports(),
      placementOf: (id) => placementOf(layout, filled, id),
      discard: () => filled.discard(),
      commit: () => commitLayout({ session, layout, filled, sources: this.#fetcher.watched }),
    };
  }

  /** Fetches and compiles into the store alone, so it needs neither the project's lock nor its node_modules. */
  async reportsFor(plan: InstallPlan, onLeftOut?: (id: string) => void): Promise<EffectReports> {
    const session = this.#session;
    await this.#enterStore();
    const layout = new Layout(session.root, plan, packagesDir(session.root));
    session.pool.lendMainThread();
    const filled = new Filling(session, this.#fetcher, layout, { storeOnly: true });
    await filled.fill();
    for (const id of layout.dropped) onLeftOut?.(id);
    return filled.reports();
  }

  async close(): Promise<void> {
    this.#session.progress.end();
    this.#abort.abort();
    await Promise.all([this.#session.pool.close(), this.#client?.then((client) => client.close())]);
    (await this.#storeTicket?.catch(() => undefined))?.release();
    this.#engine.restore();
  }

  #enterStore(): Promise<unknown> {
    this.#abort.signal.throwIfAborted();
    this.#storeTicket ??= enterStore(this.#session.store, this.#session.root);
    return this.#storeTicket;
  }

  #loadClient(): Promise<RegistryClient> {
    this.#abort.signal.throwIfAborted();
    const { settings, offline } = this.#session;
    if (!this.#client && !offline) this.#engine.spareHttpParser();
    this.#client ??= import("@pkg/registry-client").then(
      ({ RegistryClient }) => new RegistryClient(settings, { offline }),
    );
    return this.#client;
  }
}

function guessPackageCount({ root, packages }: Workspace): number {
  const lockfile = statIfPresent(path.join(root.dir, LOCKFILE_NAME));
  if (lockfile) return lockfile.size / LOCKFILE_BYTES_PER_PACKAGE;
  const names = new Set(packages.flatMap(({ dependencies }) => dependencies.map(({ name }) => name)));
  for (const { name } of packages) names.delete(name ?? "");
  return names.size * PACKAGES_PER_DEPENDENCY;
}
