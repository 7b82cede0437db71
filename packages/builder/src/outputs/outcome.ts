import path from "node:path";
import type { Diagnostic, SourceFile } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import type { Stream } from "../host.ts";

interface StoredDiagnostic extends Omit<Diagnostic, "at"> {
  readonly at?: readonly [file: string, start: number, end: number];
}

export type LogEntry = readonly [stream: Stream, text: string];

/** What a task gave besides its files, in a form that holds in any folder. */
export interface Outcome {
  readonly warnings?: readonly StoredDiagnostic[];
  /** The texts that the warnings point into. */
  readonly sources?: Readonly<Record<string, string>>;
  readonly log?: readonly LogEntry[];
  /** Digests of files that the compiler read and the key does not cover. A cached result must match them. */
  readonly alsoRead?: Readonly<Record<string, string>>;
}

export function storeWarnings(dir: string, diagnostics: readonly Diagnostic[]): Outcome {
  if (diagnostics.length === 0) return {};
  const sources: Record<string, string> = {};
  const warnings = diagnostics.map(({ at, ...rest }): StoredDiagnostic => {
    if (!at) return rest;
    const file = portableRelative(dir, at.source.path);
    sources[file] = at.source.text;
    return { ...rest, at: [file, at.start, at.end] };
  });
  return { warnings, sources };
}

export function restoreWarnings(dir: string, { warnings = [], sources = {} }: Outcome): Diagnostic[] {
  const sourceOf = (file: string): SourceFile => ({ path: path.join(dir, file), text: sources[file] ?? "" });
  return warnings.map(({ at, ...rest }) =>
    at ? { ...rest, at: { source: sourceOf(at[0]), start: at[1], end: at[2] } } : rest,
  );
}
