import fs from "node:fs";
import path from "node:path";
import { isDirectory, portableRelative } from "@pkg/files";
import { closureDigest, LOCKFILE_NAME, type Lockfile, readLockfile } from "@pkg/lockfile";
import { isCompiledPackage, type Manifest } from "@pkg/manifest";
import type { BuildHost } from "../host.ts";
import { BUILD, DIST, followsDependencies, isCompile, type Task } from "../plan/task.ts";
import type { Project } from "../project.ts";
import { digest, digestEntries } from "./digest.ts";
import { Globs } from "./globs.ts";
import { InputFiles } from "./inputs.ts";
import type { BuildState } from "./state.ts";
import { isToolFolder, walkFiles } from "./walk.ts";

/**
 * All that a task's result is made from, by `KIND:SUBJECT`. Its key is their digest, and the reason
 * for a miss is their difference from last time. Nothing in them names a path of this machine.
 */
export type Facts = Readonly<Record<string, string>>;

export const INTERFACE_FILE = `${DIST}/interface.json`;

const OTHER_LOCKFILES = [
  "package-lock.json",
  "npm-shrinkwrap.json",
  "pnpm-lock.yaml",
  "yarn.lock",
  "bun.lock",
];
/** Bundlers and frameworks copy these into what they build. */
const INLINED_VARIABLES = [
  "NEXT_PUBLIC_*",
  "NUXT_*",
  "VITE_*",
  "REACT_APP_*",
  "EXPO_PUBLIC_*",
  "GATSBY_*",
  "NODE_ENV",
];

/** A compilation sees these through interface.json alone, and turbo hashes that for it. */
export function interfacesSeenBy(project: Project, task: Task): Task[] {
  if (!isCompile(task)) return [];
  const direct = project.dependenciesOf(task.manifest);
  return task.needs.filter((need) => isCompile(need) && direct.includes(need.manifest));
}

/** Reads facts from the disk. Call `refresh` whenever files may have changed. */
export class FactFinder {
  readonly inputs: InputFiles;
  readonly #project: Project;
  readonly #state: BuildState;
  readonly #host: BuildHost;
  readonly #memo = new Map<string, string>();
  readonly #sources = new Map<Task, Facts>();
  #lockfile: { readonly digest: string; readonly content: Lockfile | undefined } | undefined;

  constructor(project: Project, state: BuildState, host: BuildHost) {
    this.inputs = new InputFiles(project, host.sourceExtensions);
    this.#project = project;
    this.#state = state;
    this.#host = host;
  }

  refresh(): void {
    this.#memo.clear();
  }

  /** No task of a run can change most compilations' own facts, so those are read once, until this is called. */
  forgetSources(task?: Task): void {
    if (task) this.#sources.delete(task);
    else this.#sources.clear();
  }

  all(task: Task): Facts {
    return { ...this.own(task), ...this.interfaces(task) };
  }

  interfaces(task: Task): Facts {
    const needs = interfacesSeenBy(this.#project, task);
    return Object.fromEntries(
      needs.map((need) => [`interface:${need.packageName}`, this.#interface(need.manifest)]),
    );
  }

  /** All but the interfaces of the compiled packages that a compilation imports. */
  own(task: Task): Facts {
    const facts = this.#sources.get(task) ?? this.#read(task);
    const standsAlone =
      isCompile(task) &&
      task.needs.every(isCompile) &&
      this.#project.dependenciesOf(task.manifest).every(isCompiledPackage);
    if (standsAlone) this.#sources.set(task, facts);
    return facts;
  }

  #read(task: Task): Facts {
    const { manifest, action } = task;
    const state = this.#state.of(manifest);
    const facts: Record<string, string> = { "pkg:": this.#host.buildId, "node:": process.version };
    for (const file of this.inputs.ofTask(task, state.byProducts(task.name))) {
      const content = state.digestOf(file);
      if (content !== undefined) facts[`file:${file}`] = content;
    }
    facts["installed:"] = this.#installed(manifest);
    if (manifest !== this.#project.workspace.root)
      facts["installed:root"] = this.#installed(this.#project.workspace.root);
    Object.assign(
      facts,
      this.#variables(action.kind === "compile" ? task.env : [...INLINED_VARIABLES, ...task.env]),
    );
    if (action.kind === "compile") {
      const searched = this.#host.searchDirs.map((dir) => portableRelative(manifest.dir, dir));
      if (searched.length > 0) facts["--sources:"] = digest(JSON.stringify(searched));
      return Object.assign(facts, this.#untypedDependencies(manifest));
    }

    facts["platform:"] = `${process.platform}-${process.arch}`;
    facts["command:"] = digest(JSON.stringify(action.kind === "script" ? action.steps : action.identity));
    facts["outputs:"] = digest(JSON.stringify(task.outputs));
    return Object.assign(facts, this.#implementations(manifest), this.#upstream(task), this.#followed(task));
  }

  #interface(member: Manifest): string {
    return this.#state.of(member).record(BUILD)?.interfaceDigest ?? "none";
  }

  /** A member without interface.json shows itself through its files, and through them what it imports. */
  #untypedDependencies(member: Manifest): Facts {
    const facts: Record<string, string> = {};
    const direct = this.#project.dependenciesOf(member);
    const reached = new Set(direct.filter((each) => !isCompiledPackage(each)));
    for (const each of reached) {
      const name = this.#project.nameOf(each);
      if (isCompiledPackage(each)) {
        if (!direct.includes(each)) facts[`interface:${name}`] = this.#interface(each);
        continue;
      }
      facts[`files:${name}`] = this.#memoized(`files:${name}`, () =>
        this.#whole(each, this.inputs.typeSources(each)),
      );
      for (const next of this.#project.dependenciesOf(each)) reached.add(next);
    }
    return facts;
  }

  #implementations(member: Manifest): Facts {
    const entries = [...this.#project.allDependenciesOf([member])].map((each) => {
      const name = `implementation:${this.#project.nameOf(each)}`;
      return [name, this.#memoized(name, () => this.#whole(each, this.inputs.implementation(each)))];
    });
    return Object.fromEntries(entries);
  }

  /** What the task gets from those that it waits for, beyond its dependencies' implementations. */
  #upstream(task: Task): Facts {
    const dependencies = this.#project.allDependenciesOf([task.manifest]);
    const needs = task.needs.filter((need) => need.name !== BUILD || !dependencies.has(need.manifest));
    const entries = needs.map((need) => {
      const record = need.cached ? this.#state.of(need.manifest).record(need.name) : undefined;
      if (record) {
        const hasOutputs = isCompile(need) || need.outputs.length > 0;
        return [`task:${need.id}`, hasOutputs ? record.outputsDigest : digestEntries(record.facts)];
      }
      // An uncached task has just run, so what it made is among the files.
      const isSeen = need.manifest === task.manifest || dependencies.has(need.manifest);
      const files = isSeen ? [] : this.inputs.ofPackage(need.manifest);
      return [`task:${need.id}`, this.#digestFiles(need.manifest, [...files, ...declaredOutputs(need)])];
    });
    return Object.fromEntries(entries);
  }

  /** What the same task has made in the dependencies, whether or not they are in this run. */
  #followed(task: Task): Facts {
    const members = followsDependencies(task) ? [...this.#project.allDependenciesOf([task.manifest])] : [];
    const entries = members.flatMap((manifest) => {
      const { outputs } = this.#project.definitions.settings(manifest, task.name);
      if (outputs.length === 0) return [];
      const name = `task:${this.#project.nameOf(manifest)}#${task.name}`;
      return [
        [
          name,
          this.#memoized(name, () => this.#digestFiles(manifest, declaredOutputs({ manifest, outputs }))),
        ],
      ];
    });
    return Object.fromEntries(entries);
  }

  #digestFiles(member: Manifest, files: readonly string[]): string {
    const state = this.#state.of(member);
    return digestEntries(Object.fromEntries(files.map((file) => [file, state.digestOf(file) ?? "none"])));
  }

  #whole(member: Manifest, files: readonly string[]): string {
    return digest(this.#digestFiles(member, files) + this.#installed(member));
  }

  /** The versions that the package's dependencies resolve to, and the files of any folder it links to. */
  #installed(member: Manifest): string {
    return this.#memoized(`installed:${member.dir}`, () => {
      const linked = member.dependencies.flatMap(({ spec }) => this.#linkedFiles(member, spec));
      return this.#locked(member) + (linked.length > 0 ? this.#digestFiles(member, linked) : "");
    });
  }

  #locked(member: Manifest): string {
    const { root } = this.#project.workspace;
    const lockfile = this.#memoized("lockfile", () => this.#state.of(root).digestOf(LOCKFILE_NAME) ?? "");
    if (lockfile === "") {
      const present = (): string[] =>
        OTHER_LOCKFILES.filter((name) => fs.existsSync(path.join(root.dir, name)));
      return this.#memoized("other lockfiles", () => this.#digestFiles(root, present()));
    }
    return this.#state.of(member).installedDigest(lockfile, () => {
      if (this.#lockfile?.digest !== lockfile)
        this.#lockfile = { digest: lockfile, content: readLockfile(root.dir) };
      const { content } = this.#lockfile;
      return digest(content ? closureDigest(content, portableRelative(root.dir, member.dir) || ".") : "");
    });
  }

  #linkedFiles(member: Manifest, spec: string): string[] {
    const folder = /^(?:link|file):(.+)$/.exec(spec)?.[1];
    if (folder === undefined) return [];
    const dir = path.resolve(member.dir, folder);
    if (this.#project.memberDirs.has(dir) || !isDirectory(dir)) return [];
    return walkFiles(member.dir, {
      from: portableRelative(member.dir, dir),
      enter: (_, name) => !isToolFolder(name),
    });
  }

  /** Only digests are kept, since a value may be a secret. */
  #variables(patterns: readonly string[]): Facts {
    if (patterns.length === 0) return {};
    const wanted = patterns.filter((pattern) => !pattern.startsWith("!")).map(variablePattern);
    const unwanted = patterns
      .filter((pattern) => pattern.startsWith("!"))
      .map((text) => variablePattern(text.slice(1)));
    const entries = Object.entries(this.#host.env).flatMap(([name, value]) => {
      const isKeyed = wanted.some((each) => each.test(name)) && !unwanted.some((each) => each.test(name));
      return isKeyed && value !== undefined ? [[`env:${name}`, digest(`${name}=${value}`)]] : [];
    });
    return Object.fromEntries(entries);
  }

  #memoized(name: string, compute: () => string): string {
    const value = this.#memo.get(name) ?? compute();
    this.#memo.set(name, value);
    return value;
  }
}

function declaredOutputs(task: Pick<Task, "manifest" | "outputs">): string[] {
  return new Globs(task.outputs).list(task.manifest.dir, "inputs");
}

function variablePattern(pattern: string): RegExp {
  const parts = pattern.split(/\*+/).map((part) => part.replace(/\W/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`);
}

export function sameFacts(first: Facts, second: Facts): boolean {
  const names = Object.keys(first);
  return names.length === Object.keys(second).length && names.every((name) => first[name] === second[name]);
}
