import { printable } from "@pkg/diagnostics";

/** Lines up rows of cells. They may hold other people's text, which must not drive the terminal. */
export function columns(rows: readonly (readonly string[])[], indent = ""): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
  }
  const line = (row: readonly string[]): string =>
    row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join("  ");
  return cells.map((row) => indent + line(row).trimEnd()).join("\n");
}

export function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " "));
}
