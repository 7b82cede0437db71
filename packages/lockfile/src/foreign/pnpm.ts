import { stringOf } from "@pkg/data";
import { isTable, type Table } from "@pkg/manifest";
import { isVersion, splitName } from "../identity.ts";
import { type PinnedEdge, Pins } from "../pins.ts";
import { gitReference, tableOf } from "./values.ts";

const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "optionalDependencies"];

/** Reads a pnpm-lock.yaml of version 5, 6 or 9. */
export function readPnpmPins(document: Table): Pins {
  const pins = new Pins();
  const addEdges = (dependent: string, entry: Table): void => {
    for (const [alias, value] of DEPENDENCY_FIELDS.flatMap((field) =>
      Object.entries(tableOf(entry[field])),
    )) {
      const target = readTarget(alias, stringOf(isTable(value) ? value.version : value) ?? "");
      const spec = stringOf(isTable(value) ? value.specifier : tableOf(entry.specifiers)[alias]);
      if (target)
        pins.addEdge(dependent, alias, { ...target, spec: spec?.startsWith("catalog:") ? undefined : spec });
    }
  };
  for (const [path, entry] of Object.entries(tableOf(document.importers ?? { ".": document }))) {
    addEdges(path, tableOf(entry));
  }
  for (const [key, value] of [document.packages, document.snapshots].flatMap((table) =>
    Object.entries(tableOf(table)),
  )) {
    const own = readKey(key);
    if (!own) continue;
    const id = `${own.name}@${own.reference}`;
    pins.addPackage(id, stringOf(tableOf(tableOf(value).resolution).integrity));
    addEdges(id, tableOf(value));
  }
  return pins;
}

/** `1.2.3`, a whole key for an alias, or a source; any of them may be followed by its peers. */
function readTarget(alias: string, text: string): PinnedEdge | undefined {
  const version = /^[^(_]*/.exec(text)?.[0] ?? "";
  if (isVersion(version)) return { name: alias, reference: version };
  const git = gitReference(text.replace(/\(.*/, ""));
  return git === undefined ? readKey(text) : { name: alias, reference: git };
}

/** `name@1.2.3(peer)` in version 9, `/name@1.2.3(peer)` in 6, and `/name/1.2.3_peer` in 5. */
function readKey(key: string): PinnedEdge | undefined {
  const { name, rest = "" } = splitName(key.replace(/^\/|\(.*/g, ""));
  const [, oldName, oldVersion = ""] = /^\/((?:@[^/]+\/)?[^/@]+)\/([^_]+)/.exec(key) ?? [];
  if (oldName !== undefined && isVersion(oldVersion)) return { name: oldName, reference: oldVersion };
  return isVersion(rest) ? { name, reference: rest } : undefined;
}
