import type { SourceMap } from "node:module";
import { messageOf } from "../result.ts";
import type { Request } from "./model.ts";

interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const FRAME = /^\s+at (?:async )?(?:.*? \()?((?:file:|\/|[A-Za-z]:\\).*):(\d+):(\d+)\)?$/;
/** Where any compiled package keeps its run-time support. */
const CARRIED = /[\\/]_pkg[\\/]/;

const sourceMaps = new Map<string, SourceMap | undefined>();

/** One line on standard error, whatever the client sent and the error says. */
export function logFailure(request: Request, error: unknown, addedAt?: Error): void {
  const location = locate(error) ?? locate(addedAt);
  const where = location ? ` at ${describe(location)}` : "";
  const line = `${request.method} ${request.path} failed${where}: ${messageOf(error)}`;
  process.stderr.write(`${line.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1))}\n`);
}

/** The innermost frame of the program's own code, or failing that of a dependency. */
function locate(error: unknown): Location | undefined {
  const stack = (error as { stack?: unknown } | null | undefined)?.stack;
  if (typeof stack !== "string") return undefined;
  const frames = stack.split("\n").flatMap((text) => parseFrame(text) ?? []);
  const outside = frames.filter(({ file }) => !isSupport(file));
  const frame = outside.find(({ file }) => !file.includes("node_modules")) ?? outside[0];
  return frame && toSource(frame);
}

function toPath(pathOrUrl: string): string {
  return pathOrUrl.startsWith("file:")
    ? process.getBuiltinModule("node:url").fileURLToPath(pathOrUrl)
    : pathOrUrl;
}

function parseFrame(text: string): Location | undefined {
  const [, file, line, column] = FRAME.exec(text) ?? [];
  try {
    return file ? { file: toPath(file), line: Number(line), column: Number(column) } : undefined;
  } catch {
    // The message of an error may have a line that only looks like a frame.
    return undefined;
  }
}

/** Wherever this library is put, the run-time support of compiled code is within two folders above it. */
function isSupport(file: string): boolean {
  return CARRIED.test(file) || file.startsWith(toPath(new URL("../../", import.meta.url).href));
}

/** Node maps stacks itself only when it is asked to, which plain `node dist/main.js` does not. */
function toSource(frame: Location): Location {
  if (!sourceMaps.has(frame.file)) sourceMaps.set(frame.file, readSourceMap(`${frame.file}.map`));
  const entry = sourceMaps.get(frame.file)?.findEntry(frame.line - 1, frame.column - 1);
  if (!entry || !("originalSource" in entry) || entry.originalSource === undefined) return frame;
  const file = process.getBuiltinModule("node:path").resolve(frame.file, "..", toPath(entry.originalSource));
  return { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

function readSourceMap(file: string): SourceMap | undefined {
  try {
    const payload = JSON.parse(process.getBuiltinModule("node:fs").readFileSync(file, "utf8"));
    return new (process.getBuiltinModule("node:module").SourceMap)(payload);
  } catch {
    return undefined;
  }
}

function describe({ file, line, column }: Location): string {
  const relative = process.getBuiltinModule("node:path").relative(".", file);
  return `${relative.startsWith("..") ? file : relative}:${line}:${column}`;
}
