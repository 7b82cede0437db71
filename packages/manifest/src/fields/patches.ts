import type { Patch } from "../model.ts";
import { formatSelector, parseSelector } from "../names.ts";
import { isStdlibName } from "../stdlib.ts";
import type { Field } from "./field.ts";
import { hasPackageKey } from "./identity.ts";

/** Of two for the same selector, the one in the later table wins. */
export function readPatches(tables: readonly Field[]): Patch[] {
  const bySelector = new Map<string, Patch>();
  for (const field of tables.flatMap((table) => table.children())) {
    const patch = readPatch(field);
    if (patch) bySelector.set(formatSelector(patch.target), patch);
  }
  return [...bySelector.values()];
}

function readPatch(field: Field): Patch | undefined {
  const target = parseSelector(field.key);
  if (!hasPackageKey(field, target.name)) return undefined;
  if (isStdlibName(target.name)) {
    return field.wrongValue("names the standard library, which cannot be patched", "remove this patch");
  }
  if (!field.present) return field.wrongValue("names no file", 'write a path, such as "patches/fix.patch"');
  const path = field.string()?.replaceAll("\\", "/");
  return path === undefined ? undefined : { target, targetAt: field.keyAt, file: { path, at: field.at } };
}
