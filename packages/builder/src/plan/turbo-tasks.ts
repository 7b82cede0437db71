import path from "node:path";
import { portableRelative } from "@pkg/files";
import type { Manifest, Workspace } from "@pkg/manifest";
import { DEFAULT_INPUTS, LIST_FIELDS, readTurboJson, type TurboJson, type TurboTask } from "./turbo-json.ts";

const EXTENDS = "$TURBO_EXTENDS$";
const FROM_ROOT = /^(!?)\$TURBO_ROOT\$\//;

/** What a project's own turbo.json files say of each task, with inheritance worked out. */
export class TurboTasks {
  readonly root: TurboJson | undefined;
  readonly #workspace: Workspace;
  readonly #members = new Map<Manifest, TurboJson | undefined>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.root = readTurboJson(workspace.root.dir);
  }

  names(member: Manifest): string[] {
    const keys = [this.root, ...this.#chain(member)].flatMap((config) => [...(config?.tasks.keys() ?? [])]);
    return keys.map((key) => key.slice(key.indexOf("#") + 1));
  }

  /** Its globs start from the package's folder. `excluded` where the package opts out of the task. */
  find(member: Manifest, name: string): TurboTask | "excluded" | undefined {
    if (!this.root) return undefined;
    const { root, packages } = this.#workspace;
    const own = this.root.tasks.get(member === root ? `//#${name}` : `${member.name}#${name}`);
    let task = own ?? (member !== root || packages.length === 1 ? this.root.tasks.get(name) : undefined);
    let excluded = false;
    for (const config of this.#chain(member)) {
      const override = config.tasks.get(name);
      if (!override) continue;
      const fresh = override.extends === false;
      excluded = fresh && [...LIST_FIELDS, "cache", "persistent"].every((key) => !Reflect.get(override, key));
      excluded &&= override.cache === undefined;
      task = inherit(fresh ? undefined : task, override);
    }
    if (excluded) return "excluded";
    return (
      task && {
        ...task,
        inputs: this.#rebase(member, task.inputs),
        outputs: this.#rebase(member, task.outputs),
      }
    );
  }

  /** The root's `globalDependencies`, as globs from the package's folder. */
  globalInputs(member: Manifest): readonly string[] {
    const globs = this.root?.globalInputs.map((glob) => glob.replace(/^!?/, (not) => `${not}$TURBO_ROOT$/`));
    return this.#rebase(member, globs) ?? [];
  }

  #rebase(member: Manifest, globs: readonly string[] | undefined): string[] | undefined {
    return globs?.map((glob) => {
      const [prefix, not] = FROM_ROOT.exec(glob) ?? [];
      if (prefix === undefined) return glob;
      const toRoot = portableRelative(member.dir, this.#workspace.root.dir);
      return not + path.posix.join(toRoot, glob.slice(prefix.length));
    });
  }

  /** The package's own turbo.json, after those that it extends. */
  #chain(member: Manifest, seen = new Set<Manifest>()): TurboJson[] {
    if (!this.root || member === this.#workspace.root || seen.has(member)) return [];
    seen.add(member);
    if (!this.#members.has(member)) this.#members.set(member, readTurboJson(member.dir));
    const config = this.#members.get(member);
    if (!config) return [];
    const parents = config.extends.flatMap((name) =>
      this.#workspace.packages.filter((each) => each.name === name),
    );
    return [...parents.flatMap((parent) => this.#chain(parent, seen)), config];
  }
}

function inherit(base: TurboTask | undefined, override: TurboTask): TurboTask {
  const task: TurboTask = {
    at: override.at,
    cache: override.cache ?? base?.cache,
    persistent: override.persistent ?? base?.persistent,
  };
  for (const field of LIST_FIELDS) {
    const inherited = base?.[field] ?? (field === "inputs" ? [DEFAULT_INPUTS] : []);
    task[field] =
      override[field]?.flatMap((item) => (item === EXTENDS ? inherited : [item])) ?? base?.[field];
  }
  return task;
}
