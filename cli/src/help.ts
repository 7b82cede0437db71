import { COMMON_OPTIONS } from "./arguments.ts";
import { GROUPS } from "./catalog.ts";
import type { Command } from "./command.ts";

type Row = readonly [term: string, description: string];

function table(rows: readonly Row[], width: number): string {
  return rows.map(([term, description]) => `  ${term.padEnd(width)}  ${description}`).join("\n");
}

function widest(rows: readonly Row[]): number {
  return Math.max(...rows.map(([term]) => term.length));
}

/** Lists every command, or those under a first word such as `registry`. */
export function overview(prefix = ""): string {
  const groups = Object.entries(GROUPS).map(([title, group]) => {
    const entries = Object.entries(group).filter(([name]) => name.startsWith(prefix));
    return { title, rows: entries.map(([name, { summary }]): Row => [name, summary]) };
  });
  const width = widest(groups.flatMap(({ rows }) => rows));
  return [
    "Usage: pkg COMMAND [options]",
    ...groups
      .filter(({ rows }) => rows.length > 0)
      .map(({ title, rows }) => `${title}:\n${table(rows, width)}`),
    "Run `pkg COMMAND --help` for a command's options, and `pkg --version` for the version.",
  ].join("\n\n");
}

export function commandHelp(name: string, summary: string, command: Command): string {
  const rows = Object.entries({ ...command.options, ...COMMON_OPTIONS }).map(([option, spec]): Row => {
    const short = spec.short ? `-${spec.short}, ` : "    ";
    return [`${short}--${option}${spec.value ? ` ${spec.value}` : ""}`, spec.help];
  });
  return [
    summary,
    `Usage: pkg ${name} [options] ${command.usage}`.trimEnd(),
    `Options:\n${table(rows, widest(rows))}`,
    `Example:\n  ${command.example}`,
  ].join("\n\n");
}
