import path from "node:path";
import { DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";
import { isInside } from "@pkg/files";
import { isCompiledPackage, type Manifest } from "@pkg/manifest";
import type { Project } from "../project.ts";
import { orderFrom } from "./order.ts";
import { putInOrder, refuseCycle } from "./sequence.ts";
import { type Action, BUILD, type Plan, type Program, type Task, type TaskSettings } from "./task.ts";

/** These have to work on a workspace that does not compile. */
const NEEDS_NO_BUILD = /^(clean|format|fmt)(:|$)/;

export interface PlanRequest {
  readonly name: string;
  readonly packages: readonly Manifest[];
  /** For the commands that were asked for, and not for what they wait for. */
  readonly args?: readonly string[] | undefined;
  /** A cached command to run in place of the package's own task, after its dependencies are built. */
  readonly program?: ((member: Manifest) => Program | undefined) | undefined;
}

/** A name in a package. One without an action only passes on what it waits for. */
interface Node {
  readonly id: string;
  readonly member: Manifest;
  readonly name: string;
  readonly action: Action | undefined;
  readonly settings: TaskSettings;
  waitsFor?: readonly Node[];
}

export function planTasks(project: Project, request: PlanRequest): Plan {
  return new Planner(project, request).plan();
}

class Planner {
  readonly #project: Project;
  readonly #request: PlanRequest;
  readonly #requested: ReadonlySet<Manifest>;
  readonly #nodes = new Map<string, Node>();
  /** The tasks that stand for a node: its own, or else those that it waits for. */
  readonly #tasks = new Map<Node, readonly Task[]>();

  constructor(project: Project, request: PlanRequest) {
    this.#project = project;
    this.#request = request;
    this.#requested = new Set(request.packages);
  }

  plan(): Plan {
    const { name, packages } = this.#request;
    if (name === BUILD) this.#project.refuseCycle(packages);
    const starts = this.#starts(packages.map((member) => this.#node(member, name)));
    const { order, cycle } = orderFrom(starts, (node) => this.#waitsFor(node));
    if (cycle)
      refuseCycle(
        this.#project,
        cycle.map(({ id, member, settings }) => ({ id, manifest: member, at: settings.at })),
      );
    const tasks = order.flatMap((node) => this.#toTask(node) ?? []);
    const targets = new Set([...starts].flatMap((node) => (node.action && this.#tasks.get(node)) || []));
    return { tasks: putInOrder(this.#project, tasks), targets };
  }

  /** A name that no package runs may still be declared as a group of other tasks. */
  #starts(requested: readonly Node[]): Set<Node> {
    const isGroup = (node: Node): boolean => (node.settings.dependsOn?.length ?? 0) > 0;
    const runnable = requested.filter((node) => node.action !== undefined);
    const starts = new Set(this.#request.name === BUILD ? requested : runnable);
    if (starts.size === 0) for (const node of requested.filter(isGroup)) starts.add(node);
    for (const node of starts) {
      for (const other of node.settings.companions.flatMap((text) => this.#refer(node, text)))
        starts.add(other);
    }
    return starts;
  }

  #node(member: Manifest, name: string): Node {
    const id = `${this.#project.nameOf(member)}#${name}`;
    const known = this.#nodes.get(id);
    if (known) return known;
    const { definitions } = this.#project;
    const isRequested = name === this.#request.name && this.#requested.has(member);
    const program = isRequested ? this.#request.program?.(member) : undefined;
    const action: Action | undefined = program
      ? { kind: "program", ...program }
      : definitions.action(member, name, isRequested ? this.#request.args : []);
    const declared = definitions.settings(member, name);
    const alwaysCached = action !== undefined && action.kind !== "script";
    const settings = alwaysCached ? { ...declared, cached: true, persistent: false } : declared;
    const node = { id, member, name, action, settings };
    this.#nodes.set(id, node);
    return node;
  }

  #waitsFor(node: Node): readonly Node[] {
    if (node.waitsFor) return node.waitsFor;
    const { name, action, settings } = node;
    const references = [...(settings.dependsOn ?? [])];
    if (name === BUILD || (action && this.#request.program && name === this.#request.name)) {
      references.push(`^${BUILD}`);
    }
    const nodes = references.flatMap((text) => this.#refer(node, text));
    if (action && name !== BUILD && !NEEDS_NO_BUILD.test(name)) {
      // Nothing can import these until pkg has compiled them.
      const compiled = [...this.#project.allDependenciesOf([node.member])].filter(isCompiledPackage);
      nodes.push(...compiled.map((member) => this.#node(member, BUILD)));
    }
    node.waitsFor = [...new Set(nodes)];
    return node.waitsFor;
  }

  /** `NAME` is in the same package, `^NAME` in each dependency, and `PACKAGE#NAME` in that one. */
  #refer(from: Node, text: string): Node[] {
    const hash = text.indexOf("#");
    const name = text.slice(hash + 1).replace(/^\^/, "");
    const owner = hash < 0 ? from.member : this.#project.named(text.slice(0, hash));
    if (!owner || (name !== from.name && !this.#isKnown(name))) throw this.#unknownReference(from, text);
    const members = text.startsWith("^") ? this.#project.dependenciesOf(from.member) : [owner];
    return members.map((member) => this.#node(member, name));
  }

  #known: ReadonlySet<string> | undefined;

  #isKnown(name: string): boolean {
    if (name === BUILD) return true;
    const { definitions, workspace } = this.#project;
    this.#known ??= new Set(workspace.packages.flatMap((member) => [...definitions.names(member)]));
    return this.#known.has(name);
  }

  #toTask(node: Node): Task | undefined {
    const needs = [...new Set(this.#waitsFor(node).flatMap((other) => this.#tasks.get(other) ?? []))];
    this.#tasks.set(node, needs);
    const { id, name, action, member, settings } = node;
    if (!action) return undefined;
    const packageName = this.#project.nameOf(member);
    const task: Task = {
      ...settings,
      id,
      name,
      action,
      manifest: member,
      packageName,
      needs,
      follows: [],
      after: [],
    };
    const endless = needs.find((other) => other.persistent);
    if (endless) throw neverEnds(task, endless);
    refuseOutputsOutside(task, this.#project.rootDir);
    this.#tasks.set(node, [task]);
    return task;
  }

  #unknownReference(from: Node, text: string): DiagnosticError {
    const { at } = from.settings;
    return new DiagnosticError({
      code: "task-not-found",
      message: `${quote(from.id)} depends on ${quote(text)}, which does not exist`,
      ...(at && { at }),
      hint:
        didYouMean(text.replace(/^\^/, ""), [BUILD, ...(this.#known ?? [])]) ??
        "name a task or a script: `NAME`, `^NAME` or `PACKAGE#NAME`",
    });
  }
}

function neverEnds(task: Task, endless: Task): DiagnosticError {
  return new DiagnosticError({
    code: "task-never-ends",
    message: `${quote(task.id)} waits for ${quote(endless.id)}, which keeps running`,
    ...(task.at && { at: task.at }),
    hint: `take it out of \`depends-on\`, or set \`persistent = false\` under \`[tasks.${endless.name}]\` if it does end`,
  });
}

function refuseOutputsOutside(task: Task, rootDir: string): void {
  const outside = task.outputs.find(
    (glob) => path.isAbsolute(glob) || !isInside(rootDir, path.join(task.manifest.dir, glob)),
  );
  if (outside === undefined) return;
  throw new DiagnosticError({
    code: "task-path-outside",
    message: `the output ${quote(outside)} of ${quote(task.id)} is not a path within the workspace`,
    ...(task.at && { at: task.at }),
    cause: "a cached result must not write anywhere else, and must fit any checkout",
    hint: "write it relative to the package's folder, such as `dist/**`",
  });
}
