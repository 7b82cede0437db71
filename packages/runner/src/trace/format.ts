// A trace is JSON, one object a line: a header, and then events in the order in which they happened.
import fs from "node:fs";
import { DiagnosticError, decodeText, refuseNewerFormat } from "@pkg/diagnostics";
import { errorCode } from "@pkg/files";

export const TRACE_FORMAT = "pkg-trace";
export const TRACE_FORMAT_VERSION = 1;

/** Compiled code and the standard library give every effect to the function that they find here. */
export const TRACER = Symbol.for("pkg.trace.1");

export type Perform = (...args: unknown[]) => unknown;
export type Tracer = (name: string, args: unknown[], perform: Perform) => unknown;

/** Paths have forward slashes, and start from the trace's folder. */
export interface TraceHeader {
  readonly program: string;
  /** The program again, from the working folder: for a trace that has been moved. */
  readonly given: string;
  readonly entry?: string | undefined;
  readonly args: readonly string[];
  readonly sources: readonly string[];
}

/** `id` numbers the calls. Values are as `encodeValue` gives them. */
export type TraceEvent = { readonly id: number } & (
  | { readonly event: "call"; readonly name: string; readonly args: unknown[] }
  /** The call gave a promise, so its end comes later. */
  | { readonly event: "wait" }
  | { readonly event: "output"; readonly stream: 1 | 2; readonly value: unknown }
  /** It called the function that it was given at `index`. */
  | { readonly event: "callback"; readonly index: number; readonly args: unknown[] }
  | { readonly event: "return" | "throw"; readonly value: unknown }
);

export interface Trace {
  readonly header: TraceHeader;
  readonly events: readonly TraceEvent[];
  /** Absent where the run was killed. */
  readonly exitCode: number | undefined;
}

const EVENTS: readonly unknown[] = ["call", "wait", "output", "callback", "return", "throw"];
const LINE_FEED = 0x0a;

export function readTrace(file: string, name: string): Trace {
  const [first, ...lines] = readLines(file, name);
  const header = parse(first ?? "");
  if (header?.format !== TRACE_FORMAT) throw unreadable(`${name} is not a trace`);
  refuseNewerFormat({ subject: name, found: header.formatVersion, known: TRACE_FORMAT_VERSION });
  if (!isHeader(header)) throw unreadable(`line 1 of ${name} is damaged`);
  const events: TraceEvent[] = [];
  let exitCode: number | undefined;
  for (const [index, line] of lines.entries()) {
    const entry = parse(line);
    if (entry?.event === "exit") exitCode = Number(entry.code);
    else if (isEvent(entry)) events.push(entry);
    else if (line.trim() !== "") throw unreadable(`line ${index + 2} of ${name} is damaged`);
  }
  return { header, events, exitCode };
}

function readLines(file: string, name: string): string[] {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    const isMissing = errorCode(error) === "ENOENT";
    throw unreadable(isMissing ? `there is no file ${name}` : `${name} cannot be read (${errorCode(error)})`);
  }
  // An editor may have saved it as UTF-16.
  if (bytes.includes(0)) bytes = Buffer.from(decodeText(bytes, file).text);
  // Line by line, since the whole may be longer than a string can be.
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    try {
      lines.push(decoder.decode(bytes.subarray(start, end)));
    } catch {
      throw unreadable(`line ${lines.length + 1} of ${name} is not in UTF-8`);
    }
    start = end;
  }
  return lines;
}

function parse(line: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(line));
  } catch {
    return undefined;
  }
}

function isHeader(entry: object): entry is TraceHeader {
  const { program, given, args, sources } = entry as Record<string, unknown>;
  const words = Array.isArray(args) && Array.isArray(sources) ? [...args, ...sources] : [undefined];
  return [program, given, ...words].every((each) => typeof each === "string");
}

function isEvent(entry: object | undefined): entry is TraceEvent {
  const { event, id, args } = (entry ?? {}) as Record<string, unknown>;
  const needsArguments = event === "call" || event === "callback";
  return EVENTS.includes(event) && typeof id === "number" && (!needsArguments || Array.isArray(args));
}

function unreadable(message: string): DiagnosticError {
  return new DiagnosticError({
    code: "trace-unreadable",
    message,
    hint: "record one with `pkg run --record TRACE FILE`",
  });
}
