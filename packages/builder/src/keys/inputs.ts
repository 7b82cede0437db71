// Which files count towards a key. Git is never asked, so a file that it ignores counts like any other.
import path from "node:path";
import { portableRelative } from "@pkg/files";
import { isCompiledPackage, type Manifest } from "@pkg/manifest";
import { BUILD, DIST, isCompile, type Task } from "../plan/task.ts";
import type { Project } from "../project.ts";
import { Globs } from "./globs.ts";
import { tsconfigFiles } from "./tsconfig.ts";
import { isToolFolder, type WalkOptions, walkFiles } from "./walk.ts";

/** What tools leave at the top of a package, and files that they leave anywhere. */
const SCRATCH_FOLDER = /^(coverage|\.(cache|nyc_output|vite|parcel-cache|venv|idea|vscode)|\.next\/cache)$/;
const SCRATCH_FILE = /(\.(log|tsbuildinfo|swp|pyc)|~|(^|\/)(\.DS_Store|\.eslintcache))$/;
/** A module seldom imports from these. Where one does, the compiler reports the file as read. */
const NOT_SOURCE_FOLDER = /^(tests?|__tests__|docs|examples|bench|scripts|dist|\..*)$/;
const DATA_OR_SETTINGS = /\.json$|\.config\.[^./]+$/;
const TEST_FILE = /\.(test|spec)\.[^./]+$/;
const LOCKFILE = /^(pkg\.lock|package-lock\.json)$/;

export class InputFiles {
  readonly #project: Project;
  readonly #extensions: ReadonlySet<string>;
  readonly #onFolder: WalkOptions["onFolder"];

  constructor(project: Project, sourceExtensions: readonly string[], onFolder?: WalkOptions["onFolder"]) {
    this.#onFolder = onFolder;
    this.#project = project;
    this.#extensions = new Set([...sourceExtensions, ".json"]);
  }

  /** Paths from the package's folder. `skipped` are left out unless the task names them. */
  ofTask(task: Task, skipped: readonly string[] = []): string[] {
    const { manifest } = task;
    const manifests = manifest.paths.map((file) => portableRelative(manifest.dir, file));
    const declared = new Globs(task.inputs);
    if (isCompile(task))
      return [...manifests, ...this.sources(manifest), ...declared.list(manifest.dir, "inputs")];
    const outputs = new Globs(task.outputs);
    // A task that rewrites the very files it reads, as a formatter does, must still see edits to them.
    const rewritesInputs = task.outputs.some((glob) => task.inputs.includes(glob));
    const named = declared
      .list(manifest.dir, "inputs")
      .filter((file) => rewritesInputs || !outputs.matches(file));
    const unwanted = new Set(skipped);
    const defaults = task.defaultInputs ? this.#defaults(manifest) : [];
    return [
      ...manifests,
      ...named,
      ...defaults.filter((file) => !unwanted.has(file) && !declared.excludes(file)),
    ];
  }

  /** A package's own files: all but what its tasks declare as outputs. */
  ofPackage(member: Manifest): string[] {
    return this.#without(member, this.#outputs(member));
  }

  /** The files that a dependent may run or bundle. */
  implementation(member: Manifest): string[] {
    return isCompiledPackage(member)
      ? distFiles(member)
      : this.#without(member, this.#outputs(member, BUILD));
  }

  /** The files from which a compiler learns the types of a package that has no interface.json. */
  typeSources(member: Manifest): string[] {
    const enter = (folder: string): boolean => !/^(tests?|__tests__)$/.test(folder);
    return this.#walk(member, enter).filter((file) => this.#isSource(file) && !TEST_FILE.test(file));
  }

  /** A task of a workspace's root, such as a linter, reads the members too. */
  #defaults(member: Manifest): string[] {
    const { root, packages } = this.#project.workspace;
    if (member !== root) return this.ofPackage(member);
    return packages.flatMap((each) => {
      const folder = portableRelative(root.dir, each.dir);
      return this.ofPackage(each).map((file) => path.posix.join(folder, file));
    });
  }

  /** What a compilation of the package may read. */
  sources(member: Manifest): string[] {
    const declared = [...member.entries.values(), ...member.bin.values()];
    const homes = new Set(["src", ...declared.map((file) => topFolder(file.path))]);
    if (member.dependencies.some(({ name }) => name === "@stdlib/python")) homes.add("python");
    const outputs = this.#outputs(member);
    const isAtHome = (file: string): boolean => file.includes("/") && homes.has(topFolder(file));
    const enter = (folder: string): boolean =>
      homes.has(topFolder(folder)) || !NOT_SOURCE_FOLDER.test(folder);
    const own = this.#walk(member, enter).filter((file) => {
      if (TEST_FILE.test(file) || SCRATCH_FILE.test(file)) return false;
      if (isAtHome(file)) return true;
      return (
        this.#isSource(file) && !DATA_OR_SETTINGS.test(file) && !outputs.some((globs) => globs.matches(file))
      );
    });
    const configs = tsconfigFiles(member.dir, this.#project.rootDir);
    return [...own, ...configs.map((file) => portableRelative(member.dir, file))];
  }

  #isSource(file: string): boolean {
    return this.#extensions.has(path.posix.extname(file));
  }

  #outputs(member: Manifest, except?: string): Globs[] {
    const { definitions } = this.#project;
    const names = [...definitions.names(member)].filter((name) => name !== except);
    const declared = names.map((name) => definitions.settings(member, name).outputs);
    if (isCompiledPackage(member)) declared.push([DIST]);
    return declared.filter((globs) => globs.length > 0).map((globs) => new Globs(globs));
  }

  #without(member: Manifest, outputs: readonly Globs[]): string[] {
    const files = this.#walk(member, (folder) => !outputs.some((globs) => globs.coversFolder(folder)));
    const isOutput = (file: string): boolean => outputs.some((globs) => globs.includes(file));
    return files.filter((file) => !SCRATCH_FILE.test(file) && !LOCKFILE.test(file) && !isOutput(file));
  }

  #walk(member: Manifest, enter: (folder: string) => boolean): string[] {
    return walkFiles(member.dir, {
      onFolder: this.#onFolder,
      enter: (folder, name) =>
        !isToolFolder(name) &&
        !SCRATCH_FOLDER.test(folder) &&
        !this.#project.memberDirs.has(path.join(member.dir, folder)) &&
        enter(folder),
    });
  }
}

export function distFiles(member: Manifest, onFolder?: WalkOptions["onFolder"]): string[] {
  const enter = (folder: string): boolean => folder !== `${DIST}/node_modules`;
  return walkFiles(member.dir, { from: DIST, enter, onFolder, keepLinks: true });
}

function topFolder(file: string): string {
  const slash = file.indexOf("/");
  return slash < 0 ? file : file.slice(0, slash);
}
