import { COMMON_OPTIONS } from "./arguments.ts";
import { GROUPS } from "./catalog.ts";
import type { Command } from "./command.ts";

type Row = readonly [term: string, description: string];

const NARROWEST_TEXT = 20;

function table(rows: readonly Row[], width: number): string {
  return rows.map(([term, description]) => hanging(`  ${term.padEnd(width)}  `, description)).join("\n");
}

/** Breaks between words where the terminal would break within one. A pipe gets whole lines. */
function hanging(lead: string, text: string): string {
  const room = Math.max((process.stdout.columns || Infinity) - lead.length, NARROWEST_TEXT);
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= room)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lead + lines.join(`\n${" ".repeat(lead.length)}`);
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
    "`pkg COMMAND --help` gives a command's options, and `pkg --version` the version.",
  ].join("\n\n");
}

export function commandHelp(name: string, summary: string, command: Command): string {
  const rows = Object.entries({ ...command.options, ...COMMON_OPTIONS }).map(([option, spec]): Row => {
    const short = spec.short ? `-${spec.short}, ` : "    ";
    return [`${short}--${option}${spec.value ? ` ${spec.value}` : ""}`, spec.help];
  });
  return [
    summary,
    hanging(`Usage: pkg ${name} `, `[options] ${command.usage}`.trimEnd()),
    `Options:\n${table(rows, widest(rows))}`,
    `Example:\n  ${command.example}`,
  ].join("\n\n");
}
