import { byText, sortedEntries } from "@pkg/data";
import { type Instance, instanceAt, type LockedPackage, type Peer, splitName } from "@pkg/lockfile";
import { isValidPackageName } from "@pkg/manifest";
import { Catalogue } from "./catalogue.ts";
import { type Choice, Chooser, type Question } from "./chooser.ts";
import type { Folder, ImporterNode, Link, PackageNode } from "./graph.ts";
import type { SolverHost } from "./host.ts";
import { checkGraphSize } from "./limits.ts";
import { fromRoot, Members } from "./members.ts";
import { OverrideScope, REMOVED, sameOverrides } from "./overrides.ts";
import type { PackageFacts, Requirement } from "./package-facts.ts";
import { invalidName, invalidSpec, localSpecInPublished } from "./problems.ts";
import type { SolveRequest } from "./request.ts";
import { ReusableInstances } from "./reuse.ts";
import { isRegistrySpec, parseSpec } from "./spec.ts";
import { Tasks } from "./tasks.ts";

interface Dependent {
  /** An importer's path or a package's id. */
  readonly id: string;
  readonly isImporter: boolean;
  /** Where its relative paths start. A package that was downloaded has no such folder. */
  readonly folder: string | undefined;
  readonly overrides: OverrideScope;
}

/** Grows the graph of packages from the importers outwards, with every request in flight at once. */
export class GraphBuilder {
  readonly #request: SolveRequest;
  readonly #catalogue: Catalogue;
  readonly #reusable: ReusableInstances;
  readonly #chooser: Chooser;
  readonly #members: Members;
  readonly #overridesChanged: boolean;
  readonly #tasks = new Tasks();
  readonly #nodes = new Map<string, PackageNode>();
  readonly #announced = new Set<string>();

  constructor(request: SolveRequest, host: SolverHost) {
    this.#request = request;
    this.#catalogue = new Catalogue(host, request);
    this.#reusable = new ReusableInstances(request);
    this.#chooser = new Chooser(request, this.#catalogue, this.#reusable);
    this.#members = new Members(request);
    const { previous, overrides } = request;
    this.#overridesChanged = previous !== undefined && !sameOverrides(overrides, previous.overrides);
  }

  addImporters(): ImporterNode[] {
    const outermost = new OverrideScope(this.#request.overrides);
    return this.#request.importers.map((request) => {
      const overrides = outermost.inside(request.name, request.version);
      const dependent = { id: request.path, isImporter: true, folder: request.path, overrides };
      const requirements = request.dependencies.map((wanted) => ({
        ...wanted,
        optional: wanted.kind === "optional",
      }));
      const links = new Map<string, Link>();
      this.#addLinks(links, dependent, requirements);
      return { request, links };
    });
  }

  addStandIn(node: PackageNode, name: string, sharing: Question["sharing"]): void {
    const requirement = { name, spec: node.locked.peers.get(name)?.range ?? "*", optional: false };
    this.#addLinks(node.standIns, dependentOf(node), [requirement], sharing);
  }

  /** Waits until every link that has been added is resolved, and those of what they lead to. */
  settle(): Promise<void> {
    return this.#tasks.settle();
  }

  #addLinks(
    links: Map<string, Link>,
    dependent: Dependent,
    requirements: readonly Requirement[],
    sharing?: Question["sharing"],
  ): void {
    for (const requirement of requirements.toSorted(byText(({ name }) => name))) {
      const { name, spec, optional, isExtension } = requirement;
      const replacement = dependent.overrides.replacement(name, spec);
      if (replacement === REMOVED) continue;
      const question: Question = {
        dependent: dependent.id,
        isDirect: dependent.isImporter,
        alias: name,
        written: spec,
        overridesChanged:
          (this.#overridesChanged && this.#isOverridden(name)) ||
          (isExtension === true && this.#reusable.isExtendedAnew(splitName(dependent.id).name)),
        sharing,
      };
      // Paths in overrides and extensions start at the workspace root.
      const folder = replacement !== undefined || isExtension ? "." : dependent.folder;
      const answer = (): Promise<Choice | Folder> => this.#answer(question, replacement ?? spec, folder);
      links.set(name, this.#link(optional, dependent.overrides, answer));
    }
  }

  #isOverridden(name: string): boolean {
    const wasOverridden = [...(this.#request.previous?.overrides.keys() ?? [])].some((key) =>
      key.includes(name),
    );
    return wasOverridden || this.#request.overrides.some((rule) => rule.target.name === name);
  }

  #link(optional: boolean, overrides: OverrideScope, answer: () => Promise<Choice | Folder>): Link {
    const link: Link = { optional, outcome: undefined };
    this.#tasks.start(async () => {
      const choice = await answer();
      link.outcome = "kind" in choice ? choice : this.#nodeFor(choice, overrides);
    });
    return link;
  }

  async #answer(question: Question, text: string, folder: string | undefined): Promise<Choice | Folder> {
    const { alias } = question;
    if (!isValidPackageName(alias)) return invalidName(alias);
    const spec = parseSpec(alias, text);
    if (!spec) return invalidSpec(alias, text);
    const isLocal = "path" in spec || spec.kind === "workspace";
    if (isLocal && folder === undefined) return localSpecInPublished(alias, text);
    const linked = this.#members.link(
      spec,
      folder ?? ".",
      question.isDirect ? question.dependent : undefined,
    );
    if (linked) return linked;
    if (isRegistrySpec(spec)) return this.#chooser.fromRegistry(question, spec);
    if (spec.kind === "git" || spec.kind === "tarball") return this.#chooser.fromSource(question, spec);
    if (spec.kind !== "file" && spec.kind !== "directory") return invalidSpec(alias, text);
    return this.#chooser.fromSource(question, { kind: spec.kind, path: fromRoot(folder ?? ".", spec.path) });
  }

  #nodeFor(choice: PackageFacts | Instance, outer: OverrideScope): PackageNode {
    const isFresh = "locked" in choice;
    const locked = isFresh ? choice.locked : choice.package;
    const overrides = outer.inside(locked.name, locked.version);
    const key = `${locked.id} ${overrides.key}${isFresh ? "" : " reused"}`;
    const known = this.#nodes.get(key);
    if (known) return known;
    const node: PackageNode = {
      kind: "package",
      key,
      locked,
      manifest: isFresh ? choice.manifest : undefined,
      overrides,
      peers: overriddenPeers(locked, overrides),
      links: new Map(),
      standIns: new Map(),
    };
    this.#nodes.set(key, node);
    checkGraphSize(this.#nodes.size);
    // The dependencies' metadata is on the critical path, so it is asked for before the download.
    if (isFresh) this.#addLinks(node.links, dependentOf(node), choice.requirements);
    else this.#addLockedLinks(node, choice);
    if (!this.#announced.has(locked.id)) {
      this.#announced.add(locked.id);
      this.#catalogue.announce(locked, isFresh ? choice.tarballUrl : undefined);
    }
    return node;
  }

  #addLockedLinks(node: PackageNode, instance: Instance): void {
    const { previous } = this.#request;
    for (const [alias, edge] of sortedEntries(instance.edges)) {
      const target = previous && instanceAt(previous, edge.pin)?.package;
      if (edge.peer || !target) continue;
      const answer = async (): Promise<Choice> =>
        this.#reusable.find(target.id) ?? this.#catalogue.locked(target);
      node.links.set(alias, this.#link(edge.optional, node.overrides, answer));
    }
  }
}

function dependentOf({ locked, overrides }: PackageNode): Dependent {
  const folder = locked.source.kind === "directory" ? locked.source.path : undefined;
  return { id: locked.id, isImporter: false, folder, overrides };
}

function overriddenPeers(locked: LockedPackage, overrides: OverrideScope): Map<string, Peer> {
  const peers = new Map<string, Peer>();
  for (const [name, peer] of sortedEntries(locked.peers)) {
    const range = overrides.replacement(name, peer.range) ?? peer.range;
    if (range !== REMOVED) peers.set(name, { range, optional: peer.optional });
  }
  return peers;
}
