import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import { readTextFile } from "@pkg/files";
import { fitsPlatform, loadLockfile, type Platform, type StoredLockfile } from "@pkg/lockfile";
import {
  loadSettings,
  loadWorkspace,
  type Manifest,
  type Settings,
  selectPackages,
  type Workspace,
} from "@pkg/manifest";
import {
  Catalogue,
  type FetchedSource,
  type PackageMetadata,
  type SolverHost,
  type SourceRequest,
} from "@pkg/solver";
import type { InstallerHost } from "../host.ts";
import { Installer } from "../installer.ts";
import { withProjectLock } from "../lock.ts";
import { pickPolicy } from "./describe.ts";
import { readDirectory, readStdlib } from "./local-sources.ts";
import { currentPlatform } from "./platform.ts";

export interface ProjectOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly host: InstallerHost;
  /** Spells the options of this install in the stamp that lets the next one be skipped. */
  readonly stampKey: string;
  readonly registry?: string | undefined;
  /** In place of those that the project and the environment give. */
  readonly settings?: Settings | undefined;
  readonly offline?: boolean | undefined;
  /** Run no install script, whatever the manifest allows. */
  readonly ignoreScripts?: boolean | undefined;
  /** Selectors of the members to act on. */
  readonly filter?: readonly string[] | undefined;
  /** Called when another process is installing in this project. */
  readonly onWait?: (() => void) | undefined;
}

/** A project as it stands, and the means to reach packages, for the length of one command. */
export class Session implements SolverHost {
  readonly options: ProjectOptions;
  readonly workspace: Workspace;
  /** A time from before the workspace was read. */
  readonly readAt: number;
  readonly installer: Installer;
  readonly platform: Platform = currentPlatform();
  /** For looking up versions before a solve, which then asks none of the same questions again. */
  readonly catalogue: Catalogue;
  readonly warnings: Diagnostic[];
  /** Whether a package is downloaded as soon as it is chosen. */
  prefetching = false;
  #stored: { readonly value: StoredLockfile | undefined } | undefined;
  readonly settings: Settings;
  readonly #metadata = new Map<string, Promise<PackageMetadata | undefined>>();
  readonly #sources = new Map<string, Promise<FetchedSource>>();

  constructor(options: ProjectOptions, { workspace, readAt }: Pick<Session, "workspace" | "readAt">) {
    const { cwd, env, host, registry, offline = false } = options;
    const root = workspace.root.dir;
    const settings = options.settings ?? loadSettings({ workspace, cwd, env, flags: { registry } });
    this.settings = settings;
    this.options = options;
    this.workspace = workspace;
    this.readAt = readAt;
    this.warnings = [...settings.warnings];
    this.installer = new Installer({ root, settings, env, offline, host });
    this.catalogue = new Catalogue(this, pickPolicy(workspace));
  }

  /** pkg.lock as it was found. It is read on first use, while the installer's threads are starting. */
  get stored(): StoredLockfile | undefined {
    this.#stored ??= { value: loadLockfile(this.workspace.root.dir) };
    return this.#stored.value;
  }

  /** The members that `--filter` selects, if it was given. */
  filtered(): Manifest[] | undefined {
    const { filter, cwd } = this.options;
    return filter?.length ? selectPackages(this.workspace, filter, { cwd }) : undefined;
  }

  /** What a report or an update covers: the filter, or the member that it is run in, or else everything. */
  inScope(): readonly Manifest[] {
    const { root, current, packages } = this.workspace;
    return this.filtered() ?? (current === root ? packages : [current]);
  }

  metadata(name: string, options: { readonly full: boolean }): Promise<PackageMetadata | undefined> {
    const key = `${name} ${options.full}`;
    const answer = this.#metadata.get(key) ?? this.installer.metadata(name, options);
    this.#metadata.set(key, answer);
    return answer;
  }

  describeRegistry(name: string): string {
    const { url, named, origin } = this.settings.registryFor(name);
    return named ? `${url}, which ${origin} names` : url;
  }

  async fetchSource(request: SourceRequest): Promise<FetchedSource> {
    if (request.kind === "stdlib") return readStdlib(this.options.host.stdlibDir, request.name);
    if (request.kind === "directory") return readDirectory(this.workspace.root.dir, request.path);
    const key = JSON.stringify(request);
    const answer = this.#sources.get(key) ?? this.installer.fetchSource(request);
    this.#sources.set(key, answer);
    return answer;
  }

  onChosen: SolverHost["onChosen"] = (chosen, tarballUrl) => {
    if (this.prefetching && fitsPlatform(chosen, this.platform)) this.installer.prefetch(chosen, tarballUrl);
  };
}

/** For a command that only reads. */
export function readProject<T>(options: ProjectOptions, work: (session: Session) => Promise<T>): Promise<T> {
  const workspace = loadWorkspace(options.cwd);
  return within(new Session(options, { workspace, readAt: Date.now() }), work);
}

/** For a command that writes. It works on the project as any install before it has left it. */
export function changeProject<T>(
  options: ProjectOptions,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const readAt = Date.now();
  const before = loadWorkspace(options.cwd);
  const whenLocked = (): Promise<T> => {
    const isUnchanged = before.packages.every(
      ({ source }) => readTextFile(source.path)?.text === source.text,
    );
    const session = new Session(options, {
      workspace: isUnchanged ? before : loadWorkspace(options.cwd),
      readAt,
    });
    session.installer.anticipate(session.workspace);
    return within(session, work);
  };
  return withProjectLock(before.root.dir, whenLocked, { onWait: options.onWait });
}

function mayLackCredentials({ code }: Diagnostic): boolean {
  return code.startsWith("network-") || code === "package-not-found" || code === "tarball-not-found";
}

async function within<T>(session: Session, work: (session: Session) => Promise<T>): Promise<T> {
  try {
    return await work(session);
  } catch (error) {
    // A token or a certificate that was left out is the likeliest reason for a server's refusal.
    if (!(error instanceof DiagnosticError) || !error.diagnostics.some(mayLackCredentials)) throw error;
    throw new DiagnosticError(...error.diagnostics, ...session.settings.warnings);
  } finally {
    await session.installer.close();
  }
}
