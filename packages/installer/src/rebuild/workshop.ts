import fs from "node:fs";
import path from "node:path";
import { hasOwnSource } from "../archive/claim.ts";
import { type PackageFacts, settlePackage } from "../archive/facts.ts";
import type { PackageFiles } from "../archive/package-files.ts";
import { remove } from "../folders.ts";
import type { PackageCompiler } from "../host.ts";
import { type Links, syncLinks } from "../layout/links.ts";
import { supply, vanished } from "../layout/supply.ts";
import type { Session } from "../session.ts";
import { addFiles } from "../store/add.ts";
import { readEntry, readEntryFiles, writeEntry } from "../store/entry.ts";
import { scratchDir } from "../store/paths.ts";
import { type Unit, visibleFrom } from "./graph.ts";

/**
 * Compiles packages into the store, in a scratch folder where each sees its own dependencies and nothing
 * of the project. So the result holds for any project, and a failure leaves this one untouched.
 */
export class Workshop {
  readonly #session: Session;
  /** Where each unit is, or will be, laid out for its dependents. */
  readonly #dirs = new Map<Unit, string>();
  readonly #staged = new Set<Unit>();
  #root: string | undefined;
  #compiler: Promise<PackageCompiler> | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  async compile(unit: Unit, key: string): Promise<void> {
    const { store, host, progress } = this.#session;
    const { label } = unit.source;
    progress.showScript(`the compiler on ${label}`);
    const source = await this.#read(unit);
    for (const dependency of visibleFrom(unit)) await this.#stage(dependency);

    // The links are beside the package rather than in it, where its code could embed what they lead to.
    const bench = fs.mkdtempSync(path.join(this.#rootDir(), "bench-"));
    const edges = [...unit.edges];
    const awaited = edges.filter(([, target]) => typeof target !== "string" && !target.content);
    syncLinks(
      path.join(bench, "node_modules"),
      this.#linksOf(edges.filter((edge) => !awaited.includes(edge))),
    );
    this.#compiler ??= host.loadCompiler();
    const { files, report, leftOut } = await (await this.#compiler).rebuild({
      name: unit.name,
      version: unit.version,
      files: new Map([...source.files].map(([name, { content }]) => [name, content])),
      dir: path.join(bench, "package"),
      dependencies: edges.map(([name]) => name),
      awaited: awaited.map(([name]) => name),
    });

    const output: PackageFiles = new Map();
    for (const [name, content] of files) {
      const executable = !name.startsWith("dist/") && source.files.get(name)?.executable === true;
      output.set(name, { content: Buffer.from(content), executable });
    }
    const { bins } = settlePackage(output, label).facts;
    const rebuilt = { report, leftOut, compilerId: host.compilerId };
    const facts: PackageFacts = { ...source.facts, bins, bundledBins: [], claim: null, rebuilt };
    writeEntry(store, key, { label: `${label} (compiled)`, facts, files: addFiles(store, output) });
    progress.add("compiled");
  }

  async close(): Promise<void> {
    await (await this.#compiler)?.close();
    if (this.#root !== undefined) remove(this.#root);
  }

  async #read({ source, folder }: Unit): Promise<{ files: PackageFiles; facts: PackageFacts }> {
    const { store, host } = this.#session;
    const { claim } = await supply(this.#session, source);
    // Of a repository, an earlier release stored dist/ alone.
    if (folder?.instance.package.source.kind === "git" && !hasOwnSource(claim, host.languages))
      await source.fetch();
    const entry = readEntry(store, source.key);
    if (!entry) throw vanished(store, source);
    return { files: readEntryFiles(store, entry), facts: entry.facts };
  }

  async #stage(unit: Unit): Promise<void> {
    if (this.#staged.has(unit) || !unit.content) return;
    this.#staged.add(unit);
    const { name } = unit;
    const links = [...this.#linksOf([...unit.edges].filter(([importedAs]) => importedAs !== name))];
    const destination = { dir: this.#dirOf(unit), occupied: true, name, copy: false, links };
    await supply(this.#session, unit.content, destination);
  }

  #linksOf(edges: readonly (readonly [string, Unit | string])[]): Links {
    const pathOf = (target: Unit | string): string =>
      typeof target === "string" ? target : path.join(this.#dirOf(target), "node_modules", target.name);
    return new Map(edges.map(([name, target]) => [name, pathOf(target)]));
  }

  #dirOf(unit: Unit): string {
    const dir = this.#dirs.get(unit) ?? path.join(this.#rootDir(), String(this.#dirs.size));
    this.#dirs.set(unit, dir);
    return dir;
  }

  #rootDir(): string {
    if (this.#root === undefined) {
      const parent = scratchDir(this.#session.store);
      fs.mkdirSync(parent, { recursive: true });
      this.#root = fs.realpathSync.native(fs.mkdtempSync(parent + path.sep));
    }
    return this.#root;
  }
}
