import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isDirectory } from "@pkg/files";
import type { LockedPackage } from "@pkg/lockfile";
import type { Manifest } from "@pkg/manifest";
import type { FetchedSource, SourceRequest } from "@pkg/solver";
import { integrityOf } from "../archive/integrity.ts";
import type { Session } from "../session.ts";
import { entryPath, integrityKey } from "../store/paths.ts";
import { type FolderContents, publishedFiles, sourceFiles, walkFolder } from "./folder.ts";
import type { GitRequest, ImportedCommit } from "./git-package.ts";
import { gitKey, labelOf, tarballKey } from "./keys.ts";
import { Slots } from "./slots.ts";
import { readTarball, type TarballOrigin } from "./tarball.ts";

/** A slot is held until the tarball is unpacked, which bounds how many wait in memory. */
const TARBALL_SLOTS = 32;
const GIT_SLOTS = 4;

/** A package's content, as the store knows it. */
export interface Content {
  readonly key: string;
  readonly label: string;
  /** Whether the store had it before this process began to fetch it. Its files may yet prove damaged. */
  wasStored(): boolean;
  /** Puts it into the store, at most once in a process. */
  fetch(): Promise<void>;
}

/** Brings packages from any source into the store, so that laying them out need know of no source. */
export class Fetcher {
  /** The files and folders on this machine that packages were taken from. */
  readonly watched = new Set<string>();
  readonly #session: Session;
  readonly #fetches = new Map<string, Promise<void>>();
  readonly #folders = new Map<string, Promise<string>>();
  readonly #tarballSlots = new Slots(TARBALL_SLOTS);
  readonly #gitSlots = new Slots(GIT_SLOTS);

  constructor(session: Session) {
    this.#session = session;
  }

  async contentOf(
    locked: LockedPackage,
    options: { readonly mayBuild: boolean; readonly url?: string | undefined },
  ): Promise<Content> {
    const { source, name, version, integrity } = locked;
    const label = labelOf(locked);
    if (source.kind === "stdlib" || source.kind === "directory") {
      const key = this.#folders.get(locked.id) ?? this.#importFolder(locked);
      this.#folders.set(locked.id, key);
      return this.content({ key: await key, label }, async () => {});
    }
    if (source.kind === "git") {
      const request = { url: source.url, ref: source.commit, mayBuild: options.mayBuild };
      return this.content({ key: gitKey(source.commit, options.mayBuild), label }, () =>
        this.#importGit(request),
      );
    }
    const { store, pool, settings } = this.#session;
    const key = tarballKey(locked, settings);
    const origin: TarballOrigin =
      source.kind === "registry" ? { ...source, name, version, url: options.url } : source;
    const download = async (): Promise<unknown> => {
      this.#session.signal.throwIfAborted();
      const bytes = await readTarball(this.#session, origin);
      return pool.run("importTarball", { store, key, label, bytes, integrity });
    };
    return this.content({ key, label }, () => this.#tarballSlots.run(download));
  }

  /** Pins a source that is not a registry, and reads its manifest. */
  async fetchSource(request: SourceRequest): Promise<FetchedSource> {
    if (request.kind === "git") {
      const { key, manifest, commit } = await this.#importGit({ ...request, mayBuild: false });
      this.#fetches.set(key, Promise.resolve());
      return { source: { kind: "git", url: request.url, commit }, integrity: undefined, manifest };
    }
    if (request.kind !== "tarball" && request.kind !== "file")
      throw new Error(`${request.kind} is not fetched`);
    const { store, pool } = this.#session;
    const bytes = await readTarball(this.#session, request);
    const integrity = integrityOf(bytes);
    const label =
      request.kind === "file" ? request.path : new URL(request.url).pathname.replace(/.*\/(?=.)/, "");
    const key = integrityKey(integrity, quote(label));
    const manifest = await pool.run("readTarball", { store, key, label, bytes, integrity: undefined });
    this.#fetches.set(key, Promise.resolve());
    return { source: request, integrity, manifest };
  }

  /** What a member of the workspace is compiled from. */
  async sourceOf(member: Manifest, label: string): Promise<Content> {
    const key = await this.#store(member.dir, sourceFiles(member), label);
    return this.content({ key, label }, async () => {});
  }

  /** `bring` puts it into the store. */
  content({ key, label }: Pick<Content, "key" | "label">, bring: () => Promise<unknown>): Content {
    const wasStored = (): boolean =>
      !this.#fetches.has(key) && fs.existsSync(entryPath(this.#session.store, key));
    const fetch = (): Promise<void> => {
      const fetching = this.#fetches.get(key) ?? bring().then(() => {});
      this.#fetches.set(key, fetching);
      return fetching;
    };
    return { key, label, wasStored, fetch };
  }

  async #importGit(request: GitRequest): Promise<ImportedCommit> {
    const { importGit } = await import("./git-package.ts");
    return this.#gitSlots.run(() => importGit(this.#session, request));
  }

  /** A folder is read on every install that gets this far, as only its content tells whether it changed. */
  async #importFolder(locked: LockedPackage): Promise<string> {
    const { root, host } = this.#session;
    const { source } = locked;
    const label = labelOf(locked);
    const dir =
      source.kind === "directory"
        ? path.resolve(root, source.path)
        : stdlibFolder(host.stdlibDir, locked.name);
    const contents =
      source.kind === "directory"
        ? await publishedFiles(dir, label, host.languages)
        : { dir, files: walkFolder(dir).files };
    return this.#store(dir, contents, label);
  }

  async #store(dir: string, contents: FolderContents, label: string): Promise<string> {
    const { store, pool } = this.#session;
    for (const folder of walkFolder(dir).folders) this.watched.add(path.join(dir, folder));
    for (const file of contents.files) this.watched.add(path.join(contents.dir, file));
    const { key } = await pool.run("importFolder", {
      ...contents,
      store,
      key: undefined,
      label,
      unbuilt: [],
    });
    this.#fetches.set(key, Promise.resolve());
    return key;
  }
}

function stdlibFolder(stdlibDir: string, name: string): string {
  const dir = path.join(stdlibDir, path.posix.basename(name));
  if (isDirectory(dir)) return dir;
  throw new DiagnosticError({
    code: "source-missing",
    message: `this release of pkg does not ship ${quote(name)}`,
    cause: `${dir} is not a folder`,
    hint: "upgrade pkg, or install it again",
  });
}
