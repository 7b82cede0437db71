import type { Span } from "@pkg/diagnostics";
import type { Manifest } from "@pkg/manifest";

export const BUILD = "build";
export const DIST = "dist";

/** One command of a script, such as the `pretest` of `test`. */
export interface ShellStep {
  readonly event: string;
  readonly command: string;
  readonly args: readonly string[];
}

export interface Program {
  /** Started as it is, without a shell. */
  readonly argv: readonly string[];
  /** What the key holds in place of `argv`, which may name paths of this machine. */
  readonly identity: readonly string[];
}

export type Action =
  | { readonly kind: "compile" }
  | { readonly kind: "script"; readonly steps: readonly ShellStep[] }
  | ({ readonly kind: "program" } & Program);

/** What the manifests or turbo.json say of one task in one package. Globs start from the package's folder. */
export interface TaskSettings {
  readonly dependsOn: readonly string[] | undefined;
  /** Started alongside it, and not waited for. */
  readonly companions: readonly string[];
  /** Whether the package's files count as inputs, besides those that `inputs` names. */
  readonly defaultInputs: boolean;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Names or patterns of the variables in its key. */
  readonly env: readonly string[];
  readonly cached: boolean;
  /** It keeps running, as a server does. */
  readonly persistent: boolean;
  readonly at: Span | undefined;
}

export interface Task extends TaskSettings {
  /** `@acme/ui#build`. */
  readonly id: string;
  readonly name: string;
  readonly manifest: Manifest;
  readonly packageName: string;
  readonly action: Action;
  /** These must succeed first. */
  readonly needs: readonly Task[];
  /** The same task in its dependencies, where those are in the run. They must succeed first too. */
  readonly follows: Task[];
  /** These go first where they are in the run, and may fail. */
  readonly after: Task[];
}

export interface Plan {
  /** Each comes after all that it waits for. */
  readonly tasks: readonly Task[];
  /** Those that were asked for. */
  readonly targets: ReadonlySet<Task>;
}

export function isCompile(task: Task): boolean {
  return task.action.kind === "compile";
}

export function prerequisitesOf(task: Task): readonly Task[] {
  return [...task.needs, ...task.follows, ...task.after];
}

/** A command that does not say what it waits for runs in dependency order. */
export function followsDependencies(task: Task): boolean {
  return (
    task.action.kind === "script" && task.name !== BUILD && task.dependsOn === undefined && !task.persistent
  );
}
