import { byText, sortedEntries } from "@pkg/data";
import { FORMAT_VERSION, formatPin, KIND_TABLES } from "./format.ts";
import type { Importer, Instance, LockedPackage, Lockfile } from "./model.ts";

const HEADER = "# Written by pkg. Commit it, and change it with `pkg add`, `remove` and `update`.";

/** Sorted, with one fact a line, so that equal graphs give equal bytes and branches merge well. */
export function formatLockfile(lockfile: Lockfile): string {
  const sections = [[HEADER, `version = ${FORMAT_VERSION}`]];
  for (const table of ["overrides", "extensions"] as const) {
    const rules = lockfile[table];
    if (!rules?.size) continue;
    const lines = sortedEntries(rules).map(([selector, value]) => `${key(selector)} = ${text(value)}`);
    sections.push([`[${table}]`, ...lines]);
  }
  for (const [path, importer] of sortedEntries(lockfile.importers)) {
    sections.push([`[importers.${text(path)}]`, ...importerLines(importer)]);
  }
  const instancesByPackage = new Map<string, Instance[]>();
  for (const instance of lockfile.instances.values()) {
    const siblings = instancesByPackage.get(instance.package.id) ?? [];
    instancesByPackage.set(instance.package.id, [...siblings, instance]);
  }
  for (const [id, locked] of sortedEntries(lockfile.packages)) {
    sections.push(...packageSections(locked, instancesByPackage.get(id) ?? []));
  }
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function importerLines(importer: Importer): string[] {
  const dependencies = sortedEntries(importer.dependencies);
  return [...KIND_TABLES].flatMap(([kind, table]) =>
    dependencies
      .filter(([, dependency]) => dependency.kind === kind)
      .map(([name, { spec, pin }]) => {
        return `${table}.${key(name)} = { spec = ${text(spec)}, pin = ${text(formatPin(name, pin))} }`;
      }),
  );
}

function packageSections(locked: LockedPackage, instances: Instance[]): string[][] {
  const table = `packages.${text(locked.id)}`;
  const own = [`[${table}]`, ...packageLines(locked)];
  const [first] = instances;
  if (instances.length === 1 && first?.id === locked.id) return [[...own, ...edgeLines(first)]];
  const nested = instances
    .sort(byText(({ id }) => id))
    .map((instance) => [
      `[${table}.instances.${text(instance.id.slice(locked.id.length))}]`,
      ...edgeLines(instance),
    ]);
  return [own, ...nested];
}

function packageLines(locked: LockedPackage): string[] {
  const lines: string[] = [];
  if (locked.id !== `${locked.name}@${locked.version}`) lines.push(`version = ${text(locked.version)}`);
  if (locked.integrity !== undefined) lines.push(`integrity = ${text(locked.integrity)}`);
  if (locked.patch !== undefined) lines.push(`patch = ${text(locked.patch)}`);
  if (locked.effects !== undefined) lines.push(`effects = ${list(locked.effects)}`);
  for (const field of ["os", "cpu", "libc"] as const) {
    if (locked[field].length > 0) lines.push(`${field} = ${list(locked[field])}`);
  }
  if (locked.hasInstallScript) lines.push("has-install-script = true");
  for (const [command, file] of sortedEntries(locked.bin)) lines.push(`bin.${key(command)} = ${text(file)}`);
  const peers = sortedEntries(locked.peers).map(
    ([name, peer]) => `${peer.optional ? "optional-peers" : "peers"}.${key(name)} = ${text(peer.range)}`,
  );
  return [...lines, ...peers];
}

function edgeLines(instance: Instance): string[] {
  return sortedEntries(instance.edges).map(([name, edge]) => {
    const ordinary = edge.optional && !edge.peer ? "optional-dependencies" : "dependencies";
    const table = edge.standIn ? "installed-peers" : ordinary;
    return `${table}.${key(name)} = ${text(formatPin(name, edge.pin))}`;
  });
}

function key(name: string): string {
  return /^[\w-]+$/.test(name) ? name : text(name);
}

function list(values: readonly string[]): string {
  return `[${values.map(text).join(", ")}]`;
}

/** JSON's strings are TOML's, but for the delete character and halves of a surrogate pair. */
function text(value: string): string {
  return JSON.stringify(value.replace(/\p{Surrogate}/gu, "\ufffd")).replaceAll("\x7f", "\\u007f");
}
