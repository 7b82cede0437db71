import type { Diagnostic } from "@pkg/diagnostics";
import { ModuleResolver, type PackageScope, Probe } from "@pkg/resolver";
import type { BatchSession } from "../batch-front-end.ts";
import type { StartRequest } from "../front-end.ts";
import type { Languages } from "../graph/languages.ts";
import { DependencyInterfaces } from "../interface/dependencies.ts";
import { Layout } from "../output/layout.ts";
import type { Published } from "../package-request.ts";
import { ModuleCache } from "./module-cache.ts";

/** What does not change between the compilations of one process. */
export interface Toolchain {
  readonly languages: Languages;
  /** Holds `NAME.js` for each run-time module. */
  readonly runtimeDir: string;
  readonly stdlibDir: string;
  /** Differs between any two builds of pkg that could compile differently. */
  readonly buildId: string;
}

export interface CompilationOptions {
  readonly scope: PackageScope;
  readonly cacheDir: string | undefined;
  /** The modules that can be started, by absolute path. */
  readonly starts?: ReadonlyMap<string, StartRequest>;
  readonly testing?: boolean;
  /** Set where the code is only checked or run, and so nobody asks for its effects. */
  readonly skipsEffects?: boolean;
  /** As in `PackageRequest`. */
  readonly published?: Published | undefined;
  /** Told of each path before it is looked at, whether or not there is a file. */
  readonly onLook?: (file: string) => void;
}

/** The state of compiling one package once. */
export class Compilation {
  readonly scope: PackageScope;
  readonly languages: Languages;
  readonly starts: ReadonlyMap<string, StartRequest>;
  readonly testing: boolean;
  readonly skipsEffects: boolean;
  readonly published: Published | undefined;
  readonly probe: Probe;
  readonly resolver: ModuleResolver;
  readonly layout: Layout;
  readonly cache: ModuleCache;
  readonly dependencies: DependencyInterfaces;
  readonly diagnostics: Diagnostic[] = [];
  #session: Promise<BatchSession> | undefined;

  constructor({ languages, stdlibDir, buildId }: Toolchain, options: CompilationOptions) {
    const { scope } = options;
    this.scope = scope;
    this.languages = languages;
    this.starts = options.starts ?? new Map();
    this.testing = options.testing ?? false;
    this.skipsEffects = options.skipsEffects ?? false;
    this.published = options.published;
    this.probe = new Probe(options.onLook ?? (() => {}));
    this.resolver = new ModuleResolver({
      scope,
      extensions: languages.extensions,
      stdlibDir,
      probe: this.probe,
    });
    this.layout = new Layout(scope);
    this.cache = new ModuleCache(options.cacheDir, buildId);
    this.dependencies = new DependencyInterfaces(this.probe, languages.batch, scope.dir);
  }

  /** The batch front end's view of the package. A package with none of its files never pays for one. */
  session(): Promise<BatchSession> {
    this.#session ??= this.#openSession();
    return this.#session;
  }

  async batchSettings(): Promise<unknown> {
    return (await this.#session)?.settings;
  }

  async #openSession(): Promise<BatchSession> {
    const { name, dir, workspaceDir, manifest } = this.scope;
    const dependencies = manifest?.dependencies.map((dependency) => dependency.name) ?? [];
    const { published } = this;
    const session = await this.languages.batch.open({ name, dir, workspaceDir, dependencies, published });
    for (const file of session.configFiles) this.probe.isFile(file);
    this.diagnostics.push(...session.diagnostics);
    return session;
  }
}
