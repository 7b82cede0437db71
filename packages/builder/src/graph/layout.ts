// Places packages in columns: each is to the left of all that it depends on.
import type { GraphPackage } from "./model.ts";

export const BOX_HEIGHT = 44;

const CHARACTER_WIDTH = 8;
const BOX_PADDING = 24;
const ROW_PITCH = BOX_HEIGHT + 14;
const COLUMN_GAP = 90;
const MARGIN = 24;
const SWEEPS = 4;

export interface Box {
  readonly item: GraphPackage;
  x: number;
  y: number;
  width: number;
}

export interface Layout {
  readonly boxes: ReadonlyMap<string, Box>;
  readonly width: number;
  readonly height: number;
}

export function layOut(packages: readonly GraphPackage[]): Layout {
  const boxes = new Map(packages.map((item): [string, Box] => [item.name, { item, x: 0, y: 0, width: 0 }]));
  const columns = intoColumns(boxes);
  const neighbours = new Map([...boxes.values()].map((box): [Box, Box[]] => [box, []]));
  for (const box of boxes.values()) {
    for (const other of box.item.dependencies.flatMap((name) => boxes.get(name) ?? [])) {
      neighbours.get(box)?.push(other);
      neighbours.get(other)?.push(box);
    }
  }
  const rows = Math.max(1, ...columns.map((column) => column.length));
  for (const column of columns) spread(column, rows);
  // Moving each box towards the middle of its neighbours takes out most crossings.
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of sweep % 2 === 0 ? columns.toReversed() : columns) {
      const pulls = new Map(column.map((box) => [box, meanHeight(neighbours.get(box) ?? []) ?? box.y]));
      column.sort((a, b) => (pulls.get(a) ?? 0) - (pulls.get(b) ?? 0));
      spread(column, rows);
    }
  }
  let x = MARGIN;
  for (const column of columns) {
    const longest = Math.max(
      ...column.map(({ item }) => Math.max(item.name.length, captionOf(item).length * 0.85)),
    );
    const width = Math.ceil(longest * CHARACTER_WIDTH) + BOX_PADDING;
    for (const box of column) Object.assign(box, { x, width });
    x += width + COLUMN_GAP;
  }
  return { boxes, width: Math.max(0, x - COLUMN_GAP) + MARGIN, height: rows * ROW_PITCH + 2 * MARGIN };
}

export function captionOf({ version, path }: GraphPackage): string {
  return version === undefined ? path : `${version} · ${path}`;
}

function intoColumns(boxes: ReadonlyMap<string, Box>): Box[][] {
  const depths = new Map<string, number>();
  const depthOf = (name: string): number => {
    if (!depths.has(name)) {
      // Set first, so that a cycle ends here.
      depths.set(name, -1);
      depths.set(name, 1 + Math.max(-1, ...(boxes.get(name)?.item.dependencies.map(depthOf) ?? [])));
    }
    return depths.get(name) ?? 0;
  };
  const columns: Box[][] = [];
  for (const [name, box] of boxes) {
    const depth = depthOf(name);
    columns[depth] = [...(columns[depth] ?? []), box];
  }
  return columns.filter(Boolean).reverse();
}

function spread(column: readonly Box[], rows: number): void {
  const pitch = (rows * ROW_PITCH) / column.length;
  for (const [index, box] of column.entries())
    box.y = Math.round(MARGIN + pitch * (index + 0.5) - BOX_HEIGHT / 2);
}

function meanHeight(boxes: readonly Box[]): number | undefined {
  return boxes.length === 0 ? undefined : boxes.reduce((sum, { y }) => sum + y, 0) / boxes.length;
}
