import { memoized } from "@pkg/data";
import { DiagnosticError, isError, quote } from "@pkg/diagnostics";
import { isVersion, type LockedPackage, Pins, packageId } from "@pkg/lockfile";
import { isValidPackageName } from "@pkg/manifest";
import { extend } from "./extensions.ts";
import { type Problem, problem } from "./graph.ts";
import type { FetchedSource, PackageMetadata, RawManifest, SolverHost, SourceRequest } from "./host.ts";
import { type PackageFacts, type PackageOrigin, publishedIntegrity, readFacts } from "./package-facts.ts";
import { pickVersion, pinnedManifest } from "./pick.ts";
import { noMatchingVersion, packageNotFound } from "./problems.ts";
import { parseVersion } from "./ranges.ts";
import type { PickPolicy, SolveRequest } from "./request.ts";
import type { RegistrySpec } from "./spec.ts";
import { compareStdlib, stdlibVersion } from "./stdlib.ts";

const NAMES_A_LIBC = /(?:musl|gnu|glibc)(?:eabi(?:hf)?)?(?:-|$)/;

type CatalogueRequest = PickPolicy & Pick<SolveRequest, "pins" | "extensions">;

/** The packages that exist, as the host tells of them. Each question goes to the host once. */
export class Catalogue {
  readonly #host: SolverHost;
  readonly #request: CatalogueRequest;
  readonly #pins: Pins;
  readonly #metadata = new Map<string, Promise<PackageMetadata | undefined>>();
  readonly #sources = new Map<string, Promise<FetchedSource>>();
  readonly #facts = new Map<string, Promise<PackageFacts | undefined>>();

  constructor(host: SolverHost, request: CatalogueRequest) {
    this.#host = host;
    this.#request = request;
    this.#pins = request.pins ?? new Pins();
  }

  /** The version that npm would choose, among those that `accepts` lets through if there are any such. */
  async pick(spec: RegistrySpec, accepts?: (version: string) => boolean): Promise<string | Problem> {
    const { publishedBefore } = this.#request;
    let metadata = await this.#metadataOf(spec.name, false);
    if (metadata && publishedBefore && needsDates(metadata, publishedBefore)) {
      metadata = await this.#metadataOf(spec.name, true);
    }
    if (!metadata) return this.notFound(spec.name);
    const options = this.#request;
    const shared = accepts && pickVersion(metadata, spec, { ...options, accepts });
    return (
      shared ?? pickVersion(metadata, spec, options) ?? noMatchingVersion(metadata, spec, publishedBefore)
    );
  }

  published(name: string, version: string): Promise<PackageFacts | undefined> {
    return memoized(this.#facts, `${name}@${version}`, async () => {
      let manifest = await this.#manifestOf(name, version, false);
      // Abbreviated metadata may leave out `libc`. Native packages that have one say so in their names.
      if (NAMES_A_LIBC.test(name) && [manifest?.os].flat().includes("linux") && !manifest?.libc) {
        manifest = (await this.#manifestOf(name, version, true)) ?? manifest;
      }
      if (!manifest) return undefined;
      const integrity = this.#trusted(`${name}@${version}`, publishedIntegrity(manifest));
      return this.#read({ name, version, source: { kind: "registry" }, integrity }, manifest);
    });
  }

  async stdlib(spec: RegistrySpec, pinned: readonly string[]): Promise<PackageFacts | Problem> {
    const { name } = spec;
    const { manifest } = await this.#fetch({ kind: "stdlib", name });
    const shipped = String(manifest.version);
    const version = stdlibVersion(spec, shipped, pinned);
    if (version === undefined) {
      return noMatchingVersion({ versions: { [shipped]: manifest }, "dist-tags": { latest: shipped } }, spec);
    }
    const mismatch = compareStdlib(name, version, shipped);
    if (mismatch && isError(mismatch)) return problem(mismatch);
    return readFacts({ name, version, source: { kind: "stdlib" }, integrity: undefined }, manifest);
  }

  /** With `keepHash`, a tarball that has changed since it was locked fails when it is downloaded. */
  async sourced(alias: string, request: SourceRequest, keepHash: boolean): Promise<PackageFacts | Problem> {
    let fetched: FetchedSource;
    try {
      fetched = await this.#fetch(request);
    } catch (error) {
      const isLocal = request.kind === "file" || request.kind === "directory";
      const diagnostic = error instanceof DiagnosticError && isLocal ? error.diagnostics[0] : undefined;
      if (diagnostic) return problem(diagnostic);
      throw error;
    }
    const { manifest, source } = fetched;
    const name = typeof manifest.name === "string" ? manifest.name : alias;
    if (!isValidPackageName(name)) {
      const message = `the package given for ${quote(alias)} calls itself ${quote(name)}, which is not a package name`;
      return problem({ code: "invalid-package", message, hint: "mend the name in its package.json" });
    }
    const written = String(manifest.version);
    const version = isVersion(written) ? written : (parseVersion(written)?.version ?? "0.0.0");
    const id = packageId(name, version, source);
    const integrity = keepHash ? this.#trusted(id, fetched.integrity) : fetched.integrity;
    return this.#read({ name, version, source, integrity }, manifest);
  }

  /** The manifest of exactly the package that was locked. */
  async locked({ name, version, source }: LockedPackage): Promise<PackageFacts | Problem> {
    if (source.kind === "git")
      return this.sourced(name, { kind: "git", url: source.url, ref: source.commit }, true);
    if (source.kind !== "registry" && source.kind !== "stdlib") return this.sourced(name, source, true);
    const facts = await this.published(name, version);
    if (facts) return facts;
    const metadata = await this.#metadataOf(name, false);
    return metadata
      ? noMatchingVersion(metadata, { kind: "range", name, range: version })
      : this.notFound(name);
  }

  notFound(name: string): Problem {
    return packageNotFound(name, this.#host.describeRegistry?.(name));
  }

  announce(locked: LockedPackage, tarballUrl: string | undefined): void {
    this.#host.onChosen?.(locked, tarballUrl);
  }

  #read(origin: PackageOrigin, manifest: RawManifest): PackageFacts {
    return extend(readFacts(origin, manifest), this.#request.extensions);
  }

  /** A hash that was locked outranks the registry's, which could have been swapped along with the tarball. */
  #trusted(id: string, published: string | undefined): string | undefined {
    const pinned = this.#pins.integrity(id);
    if (pinned === undefined || published === undefined) return pinned ?? published;
    const isUpgrade = !pinned.includes("sha512-") && published.includes("sha512-");
    return isUpgrade || pinned.split(" ").includes(published) ? published : pinned;
  }

  async #manifestOf(name: string, version: string, full: boolean): Promise<RawManifest | undefined> {
    const metadata = await this.#metadataOf(name, full);
    return metadata && pinnedManifest(metadata, version);
  }

  #metadataOf(name: string, full: boolean): Promise<PackageMetadata | undefined> {
    return memoized(this.#metadata, full ? `${name} full` : name, () => this.#host.metadata(name, { full }));
  }

  #fetch(request: SourceRequest): Promise<FetchedSource> {
    return memoized(this.#sources, JSON.stringify(request), () => this.#host.fetchSource(request));
  }
}

/** If nothing has changed since the cut-off, every version is old enough and the dates are not needed. */
function needsDates(metadata: PackageMetadata, before: Date): boolean {
  return metadata.time === undefined && !(Date.parse(metadata.modified ?? "") <= before.getTime());
}
