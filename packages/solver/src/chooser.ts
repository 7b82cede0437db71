import { type Instance, isVersion, type PinnedEdge, Pins, sourceOf } from "@pkg/lockfile";
import { isStdlibName } from "@pkg/manifest";
import type { Catalogue } from "./catalogue.ts";
import type { Problem } from "./graph.ts";
import type { SourceRequest } from "./host.ts";
import type { PackageFacts } from "./package-facts.ts";

import { isAnyVersion, newestFirst, satisfies } from "./ranges.ts";
import type { SolveRequest } from "./request.ts";
import type { ReusableInstances } from "./reuse.ts";
import type { RegistrySpec } from "./spec.ts";

/** One dependency of one dependent. */
export interface Question {
  /** An importer's path or a package's id. */
  readonly dependent: string;
  readonly isDirect: boolean;
  readonly alias: string;
  /** As the dependent wrote it. */
  readonly written: string;
  /** Whether a pin on a tag or a source may have been made for another spec than the present one. */
  readonly overridesChanged: boolean;
  /** For a missing peer: the versions already in the graph, and the ranges of others that miss it too. */
  readonly sharing?: { readonly present: readonly string[]; readonly ranges: readonly string[] } | undefined;
}

/** A package, with its manifest or else with the instance that the last lockfile had for it. */
export type Choice = PackageFacts | Instance | Problem;

/**
 * Decides which package answers a dependency. An answer depends on the pins, the metadata and the
 * workspace's own dependencies, and never on which other answers have come in: that is what makes the
 * lockfile independent of the order of replies.
 */
export class Chooser {
  readonly #request: SolveRequest;
  readonly #pins: Pins;
  readonly #catalogue: Catalogue;
  readonly #reusable: ReusableInstances;
  readonly #directChoices = new Map<string, Promise<Choice>[]>();

  constructor(request: SolveRequest, catalogue: Catalogue, reusable: ReusableInstances) {
    this.#request = request;
    this.#pins = request.pins ?? new Pins();
    this.#catalogue = catalogue;
    this.#reusable = reusable;
  }

  /** Every direct dependency must be asked for before any other. */
  fromRegistry(question: Question, spec: RegistrySpec): Promise<Choice> {
    const choice = this.#choose(question, spec);
    if (question.isDirect)
      this.#directChoices.set(spec.name, [...(this.#directChoices.get(spec.name) ?? []), choice]);
    return choice;
  }

  async fromSource(question: Question, request: SourceRequest): Promise<Choice> {
    if (request.kind === "git" || request.kind === "tarball") {
      for (const pin of this.#ownPins(question).filter((edge) => isCurrent(edge, question))) {
        const source = sourceOf(pin.name, pin.reference);
        if (source?.kind !== request.kind || (source.kind === "tarball" && source.url !== request.url))
          continue;
        const pinned = source.kind === "git" ? { ...request, ref: source.commit } : request;
        const reused = source.url === request.url && this.#reusable.find(`${pin.name}@${pin.reference}`);
        return reused || this.#catalogue.sourced(question.alias, pinned, true);
      }
    }
    return this.#catalogue.sourced(question.alias, request, false);
  }

  async #choose(question: Question, spec: RegistrySpec): Promise<Choice> {
    const { name } = spec;
    const fits = (version: string): boolean => spec.kind === "range" && satisfies(version, spec.range);
    // A tag moves, and `*` admits a prerelease through `latest`, so only the spec can vouch for these pins.
    const isOpen = spec.kind === "tag" || isAnyVersion(spec.range);
    const pinned = this.#ownPins(question)
      .filter((pin) => pin.name === name && isVersion(pin.reference))
      .filter((pin) => fits(pin.reference) || (isOpen && isCurrent(pin, question)))
      .map((pin) => pin.reference)
      .sort(newestFirst);
    if (isStdlibName(name)) return this.#catalogue.stdlib(spec, pinned);
    const kept = await this.#firstAvailable(name, pinned);
    if (kept) return kept;

    const { sharing } = question;
    const suitsAll =
      sharing && ((version: string) => sharing.ranges.every((range) => satisfies(version, range)));
    const known = [
      question.isDirect ? [] : await this.#directVersions(name),
      sharing?.present ?? [],
      this.#isUnlocked(question, name) ? [] : this.#pins.references(name),
    ].flatMap((versions) => versions.filter(fits).sort(newestFirst));
    const suitable = known.filter((version) => suitsAll?.(version) ?? true);
    const shared = await this.#firstAvailable(name, suitable);
    if (shared) return shared;

    const picked = await this.#catalogue.pick(spec, suitsAll);
    if (typeof picked !== "string") return picked;
    const candidates = suitsAll?.(picked) === false ? [...known, picked] : [picked];
    return (await this.#firstAvailable(name, candidates)) ?? this.#catalogue.notFound(name);
  }

  async #firstAvailable(name: string, versions: readonly string[]): Promise<Choice | undefined> {
    for (const version of versions) {
      const found =
        this.#reusable.find(`${name}@${version}`) ?? (await this.#catalogue.published(name, version));
      if (found) return found;
    }
    return undefined;
  }

  /** What the workspace itself has for a name, which the rest of the graph shares where it can. */
  async #directVersions(name: string): Promise<string[]> {
    const choices = await Promise.all(this.#directChoices.get(name) ?? []);
    return choices.flatMap((choice) => {
      if ("locked" in choice) return choice.locked.version;
      return "package" in choice ? choice.package.version : [];
    });
  }

  #ownPins(question: Question): PinnedEdge[] {
    return this.#pins
      .edges(question.dependent, question.alias)
      .filter((pin) => !this.#isUnlocked(question, pin.name));
  }

  #isUnlocked(question: Question, name: string): boolean {
    const importer = question.isDirect ? question.dependent : undefined;
    const { unlock } = this.#request;
    return unlock !== undefined && (unlock(name, importer) || unlock(question.alias, importer));
  }
}

function isCurrent(pin: PinnedEdge, question: Question): boolean {
  return !question.overridesChanged && (pin.spec ?? question.written) === question.written;
}
