// Both sides of a comparison are installed as a user would get them, so that neither has dependencies that the
// other lacks, and an interface is made from the sources in the tarball and not taken from its publisher.
import fs from "node:fs";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { withTemporaryFolder } from "@pkg/files/temporary-folder";
import { installProject } from "@pkg/installer/project";
import { loadSettings, type RegistryChoice, type Settings } from "@pkg/manifest";
import type { PackedPackage } from "@pkg/packer";
import { projectOptions } from "../commands/dependencies/project.ts";
import { registryOf } from "../commands/sharing/publish-targets.ts";
import type { ReleaseContext } from "./context.ts";

export interface Wanted {
  readonly name: string;
  /** As a manifest would ask for it. */
  readonly spec: string;
  /** Members that it depends on, which may not be published yet. */
  readonly beside?: readonly Wanted[];
}

/** The folder of an installed package, or why there is none. */
export type Installed = string | DiagnosticError;

/** Temporary projects, which have no policy and run no install scripts. */
export class Stage {
  readonly #context: ReleaseContext;
  readonly #root: string;

  constructor(context: ReleaseContext, root: string) {
    this.#context = context;
    this.#root = root;
  }

  /** Saves a tarball where an install can find it. */
  hold({ name, filename, tarball }: PackedPackage): Wanted {
    const file = path.join(this.#newFolder(), filename);
    fs.writeFileSync(file, tarball);
    return { name, spec: `file:${file}` };
  }

  /** Installs packages of different names together, or else apart, so that one failure hides no other result. */
  async installAll(packages: readonly Wanted[]): Promise<Map<string, Installed>> {
    const installed = new Map<string, Installed>();
    const together = packages.length > 1 ? await this.#install(packages) : undefined;
    for (const each of packages) {
      const project = typeof together === "string" ? together : await this.#install([each]);
      const found = typeof project === "string" ? path.join(project, "node_modules", each.name) : project;
      installed.set(each.name, typeof found === "string" ? fs.realpathSync(found) : found);
    }
    return installed;
  }

  async install(wanted: Wanted): Promise<Installed> {
    return (await this.installAll([wanted])).get(wanted.name) as Installed;
  }

  async #install(packages: readonly Wanted[]): Promise<Installed> {
    const { env, out } = this.#context.invocation;
    const specsOf = (all: readonly Wanted[]): object =>
      Object.fromEntries(all.map(({ name, spec }) => [name, spec]));
    const beside = packages.flatMap((each) => each.beside ?? []);
    const dependencies = specsOf([...packages, ...beside]);
    const manifest = { private: true, workspaces: [], dependencies, overrides: specsOf(beside) };
    const failures: DiagnosticError[] = [];
    for (const settings of this.#settingsToTry(packages)) {
      const cwd = this.#newFolder();
      fs.writeFileSync(path.join(cwd, "package.json"), JSON.stringify(manifest));
      try {
        await installProject({ ...projectOptions({ cwd, env, out }), settings, frozen: false });
        return cwd;
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        // Their places are in a manifest that the user never wrote.
        failures.push(new DiagnosticError(...error.diagnostics.map(({ at, ...rest }) => rest)));
      }
    }
    return failures[0] as DiagnosticError;
  }

  /** `--registry` names where a package goes. What it depends on may be there, or where the project gets it. */
  #settingsToTry(packages: readonly Wanted[]): Settings[] {
    const { invocation, session, workspace } = this.#context;
    const homeOf = (name: string): RegistryChoice | undefined => {
      const member = workspace?.packages.find((each) => each.name === name);
      if (member) return registryOf(member, session);
      return packages.some((each) => each.name === name) ? session.registryFor(name) : undefined;
    };
    const own = session.settings;
    const plain = loadSettings({ workspace, cwd: invocation.cwd, env: invocation.env });
    const all = workspace && plain.defaultRegistry.url !== own.defaultRegistry.url ? [own, plain] : [own];
    return all.map((settings) => ({
      ...settings,
      registryFor: (name) => homeOf(name) ?? settings.registryFor(name),
      credentialsFor: (url) => own.credentialsFor(url) ?? settings.credentialsFor(url),
    }));
  }

  #newFolder(): string {
    return fs.mkdtempSync(path.join(this.#root, "side-"));
  }
}

export function withStage<Result>(
  context: ReleaseContext,
  use: (stage: Stage) => Promise<Result>,
): Promise<Result> {
  return withTemporaryFolder("pkg-diff-", (root) => use(new Stage(context, root)));
}
