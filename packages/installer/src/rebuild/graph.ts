import fs from "node:fs";
import path from "node:path";
import { byText, dependenciesFirst, sortedEntries } from "@pkg/data";
import { isFile } from "@pkg/files";
import type { Pin } from "@pkg/lockfile";
import { isCompiledPackage } from "@pkg/manifest";
import type { Folder, Layout, Pins } from "../layout/plan.ts";
import type { Content, Fetcher } from "../sources/fetcher.ts";
import { derivedKey, sha256 } from "../store/paths.ts";

/** A package that is compiled, or that another is compiled against. */
export interface Unit {
  readonly name: string;
  readonly version: string;
  /** None for a member of the workspace, which is compiled only to show a dependent its interface. */
  readonly folder: Folder | undefined;
  readonly source: Content;
  /** What dependents see of it. A package that has yet to be compiled shows nothing. */
  content: Content | undefined;
  /** By the name that it is imported as. Text is the path of a folder of the user's, used as it is. */
  readonly edges: Map<string, Unit | string>;
}

export interface GraphRequest {
  readonly fetcher: Fetcher;
  readonly layout: Layout;
  /** Of every folder, as it was published. */
  readonly contents: ReadonlyMap<Folder, Content>;
  /** The folders to compile. */
  readonly wanted: ReadonlySet<Folder>;
}

/** The wanted packages and all that they depend on, dependencies first. */
export async function loadUnits({ fetcher, layout, contents, wanted }: GraphRequest): Promise<Unit[]> {
  const units = new Map<Folder | string, Unit>();
  const unlinked: [Unit, Pins][] = [];
  const add = (id: Folder | string, unit: Omit<Unit, "edges">, pins: Pins): Unit => {
    const added = { ...unit, edges: new Map() };
    units.set(id, added);
    unlinked.push([added, pins]);
    return added;
  };
  const ofFolder = (folder: Folder | undefined): Unit | undefined => {
    const source = folder && layout.has(folder) ? contents.get(folder) : undefined;
    if (!folder || !source) return undefined;
    const { name, version } = folder.instance.package;
    const content = wanted.has(folder) ? undefined : source;
    return (
      units.get(folder) ?? add(folder, { name, version, folder, source, content }, folder.instance.edges)
    );
  };
  const ofPin = async (pin: Pin, importedAs: string): Promise<Unit | string | undefined> => {
    if (pin.kind === "instance") return ofFolder(layout.folderOf(pin));
    // A member is built after the install, so its dist/ may be missing or stale.
    const member = pin.kind === "workspace" ? layout.memberAt(pin.path) : undefined;
    if (!member || !isCompiledPackage(member)) return layout.targetOf(pin);
    const known = units.get(pin.path);
    if (known) return known;
    const { name = importedAs, version = "0.0.0" } = member;
    const source = await fetcher.sourceOf(member, `${name}@${version}`);
    const declared = [...(layout.plan.lockfile.importers.get(pin.path)?.dependencies ?? [])];
    const pins = declared.filter(([, { kind }]) => kind !== "dev");
    return add(pin.path, { name, version, folder: undefined, source, content: undefined }, pins);
  };

  const byId = byText(({ instance }: Folder) => instance.id);
  const starts = [...wanted].sort(byId).flatMap((folder) => ofFolder(folder) ?? []);
  for (const [unit, pins] of unlinked) {
    for (const [name, { pin }] of sortedEntries(pins)) {
      const target = await ofPin(pin, name);
      if (target !== undefined) unit.edges.set(name, target);
    }
  }
  return dependenciesFirst(starts, dependenciesOf);
}

function dependenciesOf(unit: Unit): Unit[] {
  return [...unit.edges.values()].filter((target) => typeof target !== "string");
}

/** All that a compilation of the unit can see: its dependencies at any depth, but for those yet to be compiled. */
export function visibleFrom(unit: Unit): Unit[] {
  const visible = (from: Unit): Unit[] => dependenciesOf(from).filter(({ content }) => content !== undefined);
  return dependenciesFirst(visible(unit), visible);
}

/** Names the result of compiling the unit now. It is the same in any project that has the same packages. */
export function rebuildKey(unit: Unit, compilerId: string): string {
  const seen = [unit, ...visibleFrom(unit)];
  const places = new Map(seen.map((each, index) => [each, index]));
  const describe = (target: Unit | string): unknown =>
    typeof target === "string" ? folderDigest(target) : (places.get(target) ?? "awaited");
  const graph = seen.map((each) => [
    (each.content ?? each.source).key,
    [...each.edges].map(([name, target]) => [name, describe(target)]),
  ]);
  return derivedKey("build", JSON.stringify([compilerId, unit.name, unit.version, graph]));
}

/** The files by which a folder of the user's is known to have changed. */
export function describingFiles(dir: string): string[] {
  return ["package.json", "interface.json"].map((name) => path.join(dir, name));
}

function folderDigest(dir: string): string[] {
  return describingFiles(dir).map((file) => (isFile(file) ? sha256(fs.readFileSync(file)) : ""));
}
