import type { Diagnostic, DiagnosticCode, SourceFile } from "@pkg/diagnostics";
import { MAX_ERRORS } from "./limits.ts";

/** Offsets into the reporter's source. */
interface Node {
  readonly start: number;
  readonly end: number;
}

export type Wording = Pick<Diagnostic, "message" | "cause" | "hint">;

const LONGEST_EXCERPT = 50;

/** Gathers the diagnostics of one file. */
export class Reporter {
  readonly source: SourceFile;
  private readonly errors: Diagnostic[] = [];
  private readonly warnings: Diagnostic[] = [];

  constructor(source: SourceFile) {
    this.source = source;
  }

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  /** Once it is, suggestions are not worth searching for. */
  get isFull(): boolean {
    return this.errors.length >= MAX_ERRORS;
  }

  error(code: DiagnosticCode, { start, end }: Node, wording: Wording): void {
    const last = this.errors.at(-1);
    if (this.isFull || (last?.code === code && (last.at?.start === start || code.endsWith("-limit")))) return;
    this.errors.push({ code, ...wording, at: { source: this.source, start, end } });
  }

  warn(code: DiagnosticCode, { start, end }: Node, wording: Wording): void {
    if (this.warnings.length >= MAX_ERRORS) return;
    this.warnings.push({ code, severity: "warning", ...wording, at: { source: this.source, start, end } });
  }

  /** The node's own text, cut to fit in a message. */
  excerpt({ start, end }: Node): string {
    const text = this.source.text.slice(start, Math.min(end, start + LONGEST_EXCERPT)).replace(/\s+/g, " ");
    return end - start > LONGEST_EXCERPT ? `${text.replace(/[\ud800-\udbff]$/, "")}…` : text;
  }

  inSourceOrder(): Diagnostic[] {
    return [...this.errors, ...this.warnings].sort(
      (first, second) => (first.at?.start ?? 0) - (second.at?.start ?? 0),
    );
  }
}
