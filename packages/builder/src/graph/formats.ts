import { printable } from "@pkg/diagnostics";
import type { GraphPackage, WorkspaceGraph } from "./model.ts";

/** A tree under each package that nothing depends on. A package's own tree is drawn only once. */
export function graphAsText({ packages }: WorkspaceGraph): string {
  const byName = new Map(packages.map((each) => [each.name, each]));
  const used = new Set(packages.flatMap(({ dependencies }) => dependencies));
  const drawn = new Set<GraphPackage>();
  const lines: string[] = [];
  const draw = (item: GraphPackage, lead: string, indent: string, isDev: boolean): void => {
    const isRepeat = drawn.has(item);
    const place = isRepeat ? item.dependencies.length > 0 && "(see above)" : `(${item.path})`;
    lines.push(
      lead + printable([item.name, item.version, place, isDev && "[dev]"].filter(Boolean).join(" ")),
    );
    drawn.add(item);
    for (const [index, name] of isRepeat ? [] : item.dependencies.entries()) {
      const [branch, below] = index === item.dependencies.length - 1 ? ["└── ", "    "] : ["├── ", "│   "];
      const child = byName.get(name);
      if (child) draw(child, indent + branch, indent + below, item.devDependencies.includes(name));
    }
  };
  // The packages of a cycle are all depended on, so they are taken last.
  for (const item of [...packages.filter(({ name }) => !used.has(name)), ...packages]) {
    if (!drawn.has(item)) draw(item, "", "", false);
  }
  return lines.join("\n");
}

export function graphAsMermaid({ packages }: WorkspaceGraph): string {
  const ids = new Map(packages.map(({ name }, index) => [name, `p${index}`]));
  const label = (name: string): string =>
    name.replace(/[^\p{L}\p{N} @/._-]/gu, (char) => `#${char.codePointAt(0)};`);
  const nodes = packages.map(({ name }) => `${ids.get(name)}["${label(name)}"]`);
  const edges = packages.flatMap(({ name, dependencies, devDependencies }) =>
    dependencies.map(
      (to) => `${ids.get(name)} ${devDependencies.includes(to) ? "-.->" : "-->"} ${ids.get(to)}`,
    ),
  );
  return ["graph TD", ...nodes, ...edges].join("\n  ");
}

export function graphAsDot({ packages }: WorkspaceGraph): string {
  const id = (name: string): string => `"${printable(name).replace(/["\\]/g, "\\$&")}"`;
  const nodes = packages.map(({ name }) => `${id(name)};`);
  const edges = packages.flatMap(({ name, dependencies, devDependencies }) =>
    dependencies.map(
      (to) => `${id(name)} -> ${id(to)}${devDependencies.includes(to) ? " [style=dashed]" : ""};`,
    ),
  );
  return `${["digraph workspace {", "node [shape=box];", ...nodes, ...edges].join("\n  ")}\n}`;
}
