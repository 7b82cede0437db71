import type { ModuleInterface, PackageInterface } from "@pkg/compiler";

/** The exports that were added or removed, or whose types differ at any depth. */
export function changedExports(before: PackageInterface, now: PackageInterface): string[] {
  const subpaths = new Set([...Object.keys(now.entries), ...Object.keys(before.entries)]);
  const names = [...subpaths].flatMap((subpath) => {
    const [old, current] = [describe(before.entries[subpath]), describe(now.entries[subpath])];
    return [...new Set([...current.keys(), ...old.keys()])].filter(
      (name) => old.get(name) !== current.get(name),
    );
  });
  return [...new Set(names)].sort();
}

/** By export: text that holds it and every definition that it leads to. */
function describe(module: ModuleInterface | undefined): Map<string, string> {
  const descriptions = new Map<string, string>();
  if (!module) return descriptions;
  const definitions = new Map<string, unknown>([
    ...Object.entries(module.types),
    ...Object.entries(module.effects),
  ]);
  for (const item of module.exports) {
    const reached = new Set<unknown>([item]);
    let text = `${descriptions.get(item.name) ?? ""}${module.fingerprints?.[item.name] ?? ""}`;
    for (const part of reached) {
      text += JSON.stringify(part, (_, value: unknown) => {
        if (typeof value === "string" && definitions.has(value)) reached.add(definitions.get(value));
        return value;
      });
    }
    descriptions.set(item.name, text);
  }
  return descriptions;
}
