import path from "node:path";
import { type Diagnostic, isError } from "./diagnostic.ts";
import { lineText, positionAt, type Span } from "./source.ts";

export interface RenderOptions {
  /** Paths are shown relative to this folder. */
  readonly cwd: string;
  readonly colour: boolean;
}

/** A diagnostic as `--json` reports it. */
export interface DiagnosticJson extends Omit<Diagnostic, "at" | "severity"> {
  readonly severity: "error" | "warning";
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

const MAX_EXCERPT_WIDTH = 160;
const STYLES = { error: "1;31", warning: "1;33", frame: "34", bold: "1" } as const;
type Paint = (style: keyof typeof STYLES, text: string) => string;

export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions): string {
  const paint: Paint = (style, text) => (options.colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const severity = isError(diagnostic) ? "error" : "warning";
  const heading = paint(severity, `${severity}[${diagnostic.code}]`);
  const lines = [`${heading}: ${paint("bold", printable(diagnostic.message))}`];
  if (diagnostic.at) lines.push(...excerpt(diagnostic.at, severity, options.cwd, paint));
  if (diagnostic.cause) lines.push(`${paint("bold", "cause")}: ${printable(diagnostic.cause)}`);
  if (diagnostic.hint) lines.push(`${paint("bold", "hint")}: ${printable(diagnostic.hint)}`);
  return lines.join("\n");
}

export function diagnosticToJson(diagnostic: Diagnostic, cwd: string): DiagnosticJson {
  const { at, ...rest } = diagnostic;
  const place = at && { file: displayPath(at.source.path, cwd), ...positionAt(at.source, at.start) };
  return { ...rest, severity: isError(diagnostic) ? "error" : "warning", ...place };
}

export function displayPath(file: string, cwd: string): string {
  return path.isAbsolute(file) ? path.relative(cwd, file) || "." : file;
}

/** Text from a file or a server must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

function excerpt(span: Span, severity: "error" | "warning", cwd: string, paint: Paint): string[] {
  const { line, column } = positionAt(span.source, span.start);
  const text = lineText(span.source, line);
  const from = text.length > MAX_EXCERPT_WIDTH ? Math.max(0, column - 1 - MAX_EXCERPT_WIDTH / 2) : 0;
  const shown = text.slice(from, from + MAX_EXCERPT_WIDTH);
  const before = shown.slice(0, column - 1 - from);
  const marked = shown.slice(before.length, before.length + span.end - span.start);
  // Tabs are kept, so that the carets line up at any tab width.
  const indent = before.replace(/[^\t]/gu, " ");
  const carets = "^".repeat(Math.max(1, [...marked].length));
  const gutter = " ".repeat(String(line).length);
  return [
    `${gutter}${paint("frame", "-->")} ${printable(displayPath(span.source.path, cwd))}:${line}:${column}`,
    paint("frame", `${gutter} |`),
    `${paint("frame", `${line} |`)} ${printable(shown)}`,
    `${paint("frame", `${gutter} |`)} ${indent}${paint(severity, carets)}`,
  ];
}
