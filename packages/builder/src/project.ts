import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import {
  type Manifest,
  type MemberGraph,
  memberGraph,
  memberName,
  reachableMembers,
  type Workspace,
} from "@pkg/manifest";
import { TaskDefinitions } from "./plan/definitions.ts";
import { orderFrom } from "./plan/order.ts";

/** A workspace, with what every part of a build asks about it. */
export class Project {
  readonly workspace: Workspace;
  readonly rootDir: string;
  readonly memberDirs: ReadonlySet<string>;
  readonly #graph: MemberGraph;
  readonly #byName: ReadonlyMap<string, Manifest>;
  #definitions: TaskDefinitions | undefined;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.rootDir = workspace.root.dir;
    this.memberDirs = new Set(workspace.packages.map(({ dir }) => dir));
    this.#graph = memberGraph(workspace);
    this.#byName = new Map(workspace.packages.map((member) => [this.nameOf(member), member]));
  }

  get definitions(): TaskDefinitions {
    this.#definitions ??= new TaskDefinitions(this.workspace);
    return this.#definitions;
  }

  nameOf(member: Manifest): string {
    return memberName(this.workspace, member);
  }

  /** `//` is the root, as in turbo.json. */
  named(name: string): Manifest | undefined {
    return name === "//" ? this.workspace.root : this.#byName.get(name);
  }

  dependenciesOf(member: Manifest): readonly Manifest[] {
    return this.#graph.dependencies.get(member) ?? [];
  }

  allDependenciesOf(members: Iterable<Manifest>): Set<Manifest> {
    return reachableMembers(this.#graph.dependencies, members);
  }

  allDependentsOf(members: Iterable<Manifest>): Set<Manifest> {
    return reachableMembers(this.#graph.dependents, members);
  }

  refuseCycle(members: Iterable<Manifest>): void {
    const cycle = this.findCycle(members);
    if (cycle) throw new DiagnosticError(cycle);
  }

  /** Looks among the members and all that they depend on. */
  findCycle(members: Iterable<Manifest>): Diagnostic | undefined {
    const { cycle } = orderFrom(members, (member) => this.dependenciesOf(member));
    if (!cycle) return undefined;
    const [from, to] = cycle.slice(-2);
    const at = from?.dependencies.find(({ name }) => name === to?.name)?.at;
    return {
      code: "package-cycle",
      message: `packages depend on each other in a cycle: ${cycle.map((member) => this.nameOf(member)).join(" -> ")}`,
      ...(at && { at }),
      cause: "each has to be built before the next, so none can go first",
      hint: "remove one of these dependencies with `pkg remove`, or move the shared code to a new package",
    };
  }
}
