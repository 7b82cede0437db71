import { createHash } from "node:crypto";
import { plural } from "@pkg/diagnostics";
import { BOX_HEIGHT, type Box, captionOf, layOut } from "./layout.ts";
import type { WorkspaceGraph } from "./model.ts";
import { SCRIPT, STYLE } from "./page-assets.ts";

const CURVE = 45;

/** One file that loads nothing, and shows the whole graph without its script too. */
export function graphAsPage(graph: WorkspaceGraph): string {
  const { boxes, width, height } = layOut(graph.packages);
  const edges = [...boxes.values()].flatMap((from) => {
    const direct = from.item.dependencies.flatMap((name) => boxes.get(name) ?? []);
    const indirect = new Set(graph.cycle ? [] : direct.flatMap(({ item }) => item.dependencies));
    for (const name of indirect)
      for (const next of boxes.get(name)?.item.dependencies ?? []) indirect.add(next);
    return direct.map((to) =>
      edge(from, to, { cycle: graph.cycle ?? [], isImplied: indirect.has(to.item.name) }),
    );
  });
  const scriptHash = createHash("sha256").update(SCRIPT).digest("base64");
  const cycle = graph.cycle && `<p class="cycle">Cycle: ${html(graph.cycle.join(" → "))}</p>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>${html(graph.name)}: package graph</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${html(graph.name)}</h1>
<p>${plural(boxes.size, "package")}, ${plural(edges.length, "dependency", "dependencies")}</p>
<input type="search" placeholder="Find a package" aria-label="Find a package">
<p id="status" role="status">An arrow points to a dependency; a dashed one is for development, and a faint one follows from others. Select a package to trace it.</p>
${cycle ?? ""}
</header>
<main>
<svg width="${width}" height="${height}" role="group" aria-label="Packages and their dependencies">
<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0 8 4 0 8z"/></marker>
${[...edges, ...[...boxes.values()].map(box)].join("\n")}
</svg>
</main>
<script>${SCRIPT}</script>
</body>
</html>`;
}

function box({ item, x, y, width }: Box): string {
  return [
    `<g class="package" data-name="${html(item.name)}" tabindex="0" role="button" transform="translate(${x} ${y})">`,
    `<rect width="${width}" height="${BOX_HEIGHT}" rx="6"/>`,
    `<text x="12" y="19">${html(item.name)}</text>`,
    `<text class="caption" x="12" y="35">${html(captionOf(item))}</text></g>`,
  ].join("");
}

interface EdgeContext {
  readonly cycle: readonly string[];
  /** Other edges already lead there, so this one is drawn faintly. */
  readonly isImplied: boolean;
}

function edge(from: Box, to: Box, { cycle, isImplied }: EdgeContext): string {
  const [fromName, toName] = [from.item.name, to.item.name];
  const isInCycle = cycle.some((name, index) => name === fromName && cycle[index + 1] === toName);
  const classes = [
    "edge",
    from.item.devDependencies.includes(toName) && "dev",
    isInCycle && "cycle",
    isImplied && "implied",
  ];
  const [y1, y2] = [from.y + BOX_HEIGHT / 2, to.y + BOX_HEIGHT / 2];
  // Only an edge that closes a cycle points left. It goes a little lower, to stay clear of its opposite.
  const curve =
    from.x < to.x
      ? `M${from.x + from.width} ${y1}C${from.x + from.width + CURVE} ${y1} ${to.x - CURVE} ${y2} ${to.x} ${y2}`
      : `M${from.x} ${y1 + 12}C${from.x - CURVE} ${y1 + 60} ${to.x + to.width + CURVE} ${y2 + 60} ${to.x + to.width} ${y2 + 12}`;
  const names = `data-from="${html(fromName)}" data-to="${html(toName)}"`;
  return `<path class="${classes.filter(Boolean).join(" ")}" ${names} d="${curve}"/>`;
}

function html(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
