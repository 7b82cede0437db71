import fs from "node:fs";
import path from "node:path";
import { dependenciesFirst } from "@pkg/data";
import { isFile } from "@pkg/files";
import type { Instance, Lockfile, Pin } from "@pkg/lockfile";
import {
  isCompiledPackage,
  MANIFEST_NAMES,
  type Manifest,
  readManifest,
  type Workspace,
} from "@pkg/manifest";
import { ownScripts, ScriptPolicy } from "../scripts/policy.ts";
import { type Links, linkText } from "./links.ts";
import { checkName, folderName } from "./names.ts";
import { packagesDir } from "./places.ts";

export interface InstallPlan {
  /** Holds exactly what is to be installed. Members that it does not list are left as they are. */
  readonly lockfile: Lockfile;
  /** The instances that only optional edges reach, which are left out if they fail. */
  readonly optional: ReadonlySet<string>;
  /** Its root says which packages may run scripts. */
  readonly workspace: Workspace;
}

/** Where one instance goes. */
export interface Folder {
  readonly instance: Instance;
  readonly name: string;
  readonly dir: string;
  /** Holds the package, and links to its dependencies. */
  readonly modulesDir: string;
  readonly packageDir: string;
  readonly mayRunScripts: boolean;
}

export type Pins = Iterable<readonly [name: string, { readonly pin: Pin }]>;

/** The node_modules that a lockfile calls for. */
export class Layout {
  readonly plan: InstallPlan;
  readonly root: string;
  /** The real path of `node_modules/.pkg`, which relative links must start from. */
  readonly dir: string;
  readonly policy: ScriptPolicy;
  /** The ids of the optional instances that were left out. */
  readonly dropped = new Set<string>();
  /** By instance id. */
  readonly #folders = new Map<string, Folder>();
  readonly #members: ReadonlyMap<string, Manifest>;
  readonly #copied: ReadonlySet<Folder>;

  constructor(root: string, plan: InstallPlan, dir: string = fs.realpathSync.native(packagesDir(root))) {
    this.plan = plan;
    this.root = root;
    this.dir = dir;
    this.policy = new ScriptPolicy(plan.workspace.root, plan.lockfile);
    this.#members = new Map(plan.workspace.packages.map((member) => [member.dir, member]));
    // Direct dependencies go first: they tend to be the large ones, which would leave threads idle at the end.
    const { importers, instances } = plan.lockfile;
    for (const [name, { pin }] of [...importers.values()].flatMap(({ dependencies }) => [...dependencies])) {
      checkName(name);
      const instance = pin.kind === "instance" ? instances.get(pin.id) : undefined;
      if (instance) this.#add(instance);
    }
    for (const instance of instances.values()) this.#add(instance);
    this.#copied = this.#reachableByScripts();
  }

  get folders(): Folder[] {
    return [...this.#folders.values()];
  }

  folderOf(pin: Pin): Folder | undefined {
    return pin.kind === "instance" ? this.#folders.get(pin.id) : undefined;
  }

  memberAt(relative: string): Manifest | undefined {
    return this.#members.get(path.resolve(this.root, relative));
  }

  dependenciesOf(folder: Folder): Folder[] {
    return [...folder.instance.edges.values()].flatMap(({ pin }) => this.folderOf(pin) ?? []);
  }

  /** Whether the folder needs files of its own rather than hard links. */
  isCopied(folder: Folder): boolean {
    return this.#copied.has(folder);
  }

  /** Names all that shapes a folder besides its content. */
  recipeOf(folder: Folder): string {
    if (folder.mayRunScripts)
      return `built for ${process.platform} ${process.arch} ${process.versions.modules}`;
    return this.isCopied(folder) ? "copied" : "linked";
  }

  /** Gives `undefined` for an instance that was left out. */
  targetOf(pin: Pin): string | undefined {
    if (pin.kind === "instance") return this.folderOf(pin)?.packageDir;
    const dir = path.resolve(this.root, pin.path);
    const manifest = this.manifestAt(pin.path);
    return manifest && isCompiledPackage(manifest) ? path.join(dir, "dist") : dir;
  }

  /** A member's, or that of a linked folder which pkg may compile. */
  manifestAt(relative: string): Manifest | undefined {
    const dir = path.resolve(this.root, relative);
    const hasToml = (): boolean =>
      MANIFEST_NAMES.some((name) => name.endsWith(".toml") && isFile(path.join(dir, name)));
    return this.#members.get(dir) ?? (hasToml() ? readManifest(dir) : undefined);
  }

  linksIn(modulesDir: string, pins: Pins): Links {
    const links = new Map<string, string>();
    // `path.relative` for each of some thousands of links would take longer than making them.
    const toFolders = this.#wayToFolders(modulesDir);
    for (const [name, { pin }] of pins) {
      const folder = this.folderOf(pin);
      const target = this.targetOf(pin);
      if (folder && toFolders !== undefined) {
        const outOfScope = name.includes("/") ? "../" : "";
        links.set(
          name,
          `${outOfScope}${toFolders}/${folder.name}/node_modules/${folder.instance.package.name}`,
        );
      } else if (target !== undefined) {
        links.set(name, linkText(modulesDir, name, target));
      }
    }
    return links;
  }

  /** The links beside a package. Another version of the package itself cannot be among them. */
  linksBeside({ instance, modulesDir }: Folder): Links {
    return this.linksIn(
      modulesDir,
      [...instance.edges].filter(([name]) => name !== instance.package.name),
    );
  }

  /** Leaves out an optional instance, with every optional one that cannot work without it. */
  drop(folder: Folder): void {
    if (!this.#folders.delete(folder.instance.id)) return;
    this.dropped.add(folder.instance.id);
    for (const other of this.folders.filter(({ instance }) => this.plan.optional.has(instance.id))) {
      const edges = [...other.instance.edges.values()];
      const needsIt = edges.some(
        ({ pin, optional }) => !optional && pin.kind === "instance" && pin.id === folder.instance.id,
      );
      if (needsIt) this.drop(other);
    }
  }

  has(folder: Folder): boolean {
    return this.#folders.has(folder.instance.id);
  }

  /** The relative path from a node_modules to the instances' folders, where links can be relative. */
  #wayToFolders(modulesDir: string): string | undefined {
    if (process.platform === "win32") return undefined;
    if (!modulesDir.startsWith(`${this.dir}/`)) return path.relative(modulesDir, this.dir);
    return modulesDir.slice(this.dir.length + 1).replace(/[^/]+/g, "..");
  }

  #add(instance: Instance): void {
    if (this.#folders.has(instance.id)) return;
    checkName(instance.package.name);
    for (const name of instance.edges.keys()) checkName(name);
    const name = folderName(instance);
    const dir = this.dir + path.sep + name;
    const modulesDir = `${dir}${path.sep}node_modules`;
    const packageDir = modulesDir + path.sep + instance.package.name.replace("/", path.sep);
    const mayRunScripts = this.policy.forPackage(instance.package) === "allowed";
    this.#folders.set(instance.id, { instance, name, dir, modulesDir, packageDir, mayRunScripts });
  }

  /** A script may edit what it depends on, and the user's own (such as patch-package) may edit anything. */
  #reachableByScripts(): Set<Folder> {
    const runsOwn = (member: Manifest): boolean =>
      Object.keys(ownScripts(member)).length > 0 && this.policy.forMember(member) === "allowed";
    if (this.plan.workspace.packages.some(runsOwn)) return new Set(this.folders);
    const allowed = this.folders.filter((folder) => folder.mayRunScripts);
    return new Set(dependenciesFirst(allowed, (folder) => this.dependenciesOf(folder)));
  }
}
