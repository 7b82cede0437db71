import { isCompiledPackage, type Manifest, type Workspace } from "@pkg/manifest";
import { type Action, BUILD, type TaskSettings } from "./task.ts";
import { DEFAULT_INPUTS } from "./turbo-json.ts";
import { TurboTasks } from "./turbo-tasks.ts";

/** By convention these never end, so nothing waits for them. */
const LONG_RUNNING = /^(dev|start|serve|watch|preview|storybook)(:|$)|:(dev|watch)$/;
/** A root script that only hands the job to a workspace tool would do every member's work again. */
const DELEGATES =
  /\b(turbo|lerna|nx|pkg (run|build|test)|workspaces)\b|\bpnpm\b.* (-r|--recursive|-F|--filter)\b/;

/** Joins what a package's manifest, the root's manifest and turbo.json say of a task, strongest first. */
export class TaskDefinitions {
  readonly #workspace: Workspace;
  readonly #turbo: TurboTasks;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#turbo = new TurboTasks(workspace);
  }

  get hasTurboJson(): boolean {
    return this.#turbo.root !== undefined;
  }

  get concurrency(): string | undefined {
    return this.#turbo.root?.concurrency;
  }

  /** Every name that has a script or settings in this package. */
  names(member: Manifest): Set<string> {
    const tasks = [...member.tasks.keys(), ...this.#workspace.root.tasks.keys()];
    return new Set([...member.scripts.keys(), ...tasks, ...this.#turbo.names(member)]);
  }

  /** `undefined` where the package has nothing to run under that name. */
  action(member: Manifest, name: string, args: readonly string[] = []): Action | undefined {
    if (name === BUILD && isCompiledPackage(member)) return { kind: "compile" };
    const command = this.#command(member, name);
    if (command === undefined || this.#turbo.find(member, name) === "excluded") return undefined;
    const hook = (event: string) => {
      const script = member.scripts.get(event);
      return script === undefined ? [] : [{ event, command: script, args: [] }];
    };
    return {
      kind: "script",
      steps: [...hook(`pre${name}`), { event: name, command, args }, ...hook(`post${name}`)],
    };
  }

  /** Whether the root's own task runs too when members have one of the same name. */
  rootRunsBesideMembers(name: string, hasMemberDependencies: boolean): boolean {
    const { root } = this.#workspace;
    if (DELEGATES.test(root.scripts.get(name) ?? "")) return false;
    return root.entries.size > 0 || hasMemberDependencies || this.#turbo.find(root, name) !== undefined;
  }

  settings(member: Manifest, name: string): TaskSettings {
    const { root } = this.#workspace;
    const own = member.tasks.get(name);
    const shared = root.tasks.get(name);
    const found = this.#turbo.find(member, name);
    const turbo = found === "excluded" ? undefined : found;
    const inputs = own?.inputs ?? shared?.inputs ?? (turbo?.inputs?.length ? turbo.inputs : undefined);
    const outputs = own?.outputs ?? shared?.outputs ?? turbo?.outputs;
    const wantsCache = own?.cache ?? shared?.cache ?? (turbo && (turbo.cache ?? true));
    const cached = wantsCache ?? (inputs !== undefined || outputs !== undefined);
    const persistent =
      own?.persistent ?? shared?.persistent ?? turbo?.persistent ?? (!cached && LONG_RUNNING.test(name));
    const named = (inputs ?? []).filter((glob) => glob !== DEFAULT_INPUTS);
    const onlyExcludes = named.length > 0 && named.every((glob) => glob.startsWith("!"));
    const env = [
      own?.env,
      shared?.env,
      turbo?.env,
      member.build.env,
      root.build.env,
      this.#turbo.root?.globalEnv,
    ];
    return {
      dependsOn: own?.dependsOn ?? shared?.dependsOn ?? (turbo && (turbo.dependsOn ?? [])),
      companions: turbo?.with ?? [],
      defaultInputs: inputs === undefined || inputs.includes(DEFAULT_INPUTS) || onlyExcludes,
      inputs: [...this.#turbo.globalInputs(member), ...named],
      outputs: outputs ?? [],
      env: env.flatMap((names) => names ?? []),
      cached: cached && !persistent,
      persistent,
      at: own?.at ?? shared?.at ?? turbo?.at,
    };
  }

  /** A command under the root's `[tasks]` is for the members, and for the root if it is a package too. */
  #command(member: Manifest, name: string): string | undefined {
    const { root, packages } = this.#workspace;
    if (member === root && packages.length > 1 && root.entries.size === 0) return root.scripts.get(name);
    return member.tasks.get(name)?.command ?? member.scripts.get(name) ?? root.tasks.get(name)?.command;
  }
}
