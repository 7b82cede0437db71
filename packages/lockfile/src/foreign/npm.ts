import { stringOf } from "@pkg/data";
import type { Table } from "@pkg/manifest";
import { splitName } from "../identity.ts";
import { type PinnedEdge, Pins } from "../pins.ts";
import { gitReference, tableOf } from "./values.ts";

const FOLDER = "node_modules/";
const DEPENDENCY_FIELDS = ["peerDependencies", "devDependencies", "dependencies", "optionalDependencies"];

/** Reads a package-lock.json of version 1, 2 or 3, which lists packages by the folder that they go in. */
export function readNpmPins(document: Table): Pins {
  const entries = document.packages ? byLocation(document.packages) : flattenVersion1(document);
  const pins = new Pins();
  for (const [location, entry] of entries) {
    const own = identify(location, entry);
    const isImporter = !location.includes(FOLDER);
    if (!own && !isImporter) continue;
    const dependent = own ? `${own.name}@${own.reference}` : location || ".";
    if (own) pins.addPackage(dependent, stringOf(entry.integrity));
    const declared = DEPENDENCY_FIELDS.flatMap((field) => Object.entries(tableOf(entry[field])));
    for (const [alias, spec] of new Map(declared)) {
      const found = findFrom(location, alias, entries);
      const target = found === undefined ? undefined : identify(found, entries.get(found) ?? {});
      if (target)
        pins.addEdge(dependent, alias, { ...target, spec: isImporter ? stringOf(spec) : undefined });
    }
  }
  return pins;
}

function byLocation(packages: unknown): Map<string, Table> {
  return new Map(Object.entries(tableOf(packages)).map(([location, entry]) => [location, tableOf(entry)]));
}

/** Version 1 nests its entries, and does not say which of the top ones the project itself asks for. */
function flattenVersion1(document: Table): Map<string, Table> {
  const top = Object.keys(tableOf(document.dependencies));
  const entries = new Map<string, Table>([
    ["", { dependencies: Object.fromEntries(top.map((name) => [name, null])) }],
  ]);
  const pending: [string, Table][] = [["", document]];
  for (const [prefix, parent] of pending) {
    for (const [name, value] of Object.entries(tableOf(parent.dependencies))) {
      const entry = tableOf(value);
      const version = stringOf(entry.version) ?? "";
      const aliased = version.startsWith("npm:") ? splitName(version.slice("npm:".length)) : undefined;
      entries.set(prefix + FOLDER + name, {
        name: aliased?.name,
        version: aliased?.rest ?? version,
        resolved: entry.resolved ?? version,
        integrity: entry.integrity,
        inBundle: entry.bundled,
        dependencies: entry.requires,
      });
      pending.push([`${prefix}${FOLDER}${name}/`, entry]);
    }
  }
  return entries;
}

function identify(location: string, entry: Table): PinnedEdge | undefined {
  const start = location.lastIndexOf(FOLDER);
  const resolved = stringOf(entry.resolved) ?? "";
  if (start < 0 || entry.link || entry.inBundle || resolved.startsWith("file:")) return undefined;
  const reference = (/^git/.test(resolved) && gitReference(resolved)) || stringOf(entry.version);
  const name = stringOf(entry.name) ?? location.slice(start + FOLDER.length);
  return reference === undefined ? undefined : { name, reference };
}

/** Looks upwards for a name, as Node does. */
function findFrom(location: string, alias: string, entries: ReadonlyMap<string, Table>): string | undefined {
  for (let folder = location; ; folder = folder.slice(0, Math.max(0, folder.lastIndexOf("/")))) {
    const candidate = `${folder}${folder === "" ? "" : "/"}${FOLDER}${alias}`;
    if (entries.has(candidate)) return candidate;
    if (folder === "") return undefined;
  }
}
