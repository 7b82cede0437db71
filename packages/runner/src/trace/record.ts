import { AsyncLocalStorage } from "node:async_hooks";
import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, refuseNewerFormat } from "@pkg/diagnostics";
import { errorCode, statIfPresent } from "@pkg/files";
import {
  type Perform,
  TRACE_FORMAT,
  TRACE_FORMAT_VERSION,
  TRACER,
  type TraceEvent,
  type TraceHeader,
  type Tracer,
} from "./format.ts";
import { encodeValue, namedFunction } from "./values.ts";

/** How far into a result its functions are looked for, such as the methods of a database. */
const METHOD_DEPTH = 4;
const TRACE_START = new RegExp(`^\\{"format":"${TRACE_FORMAT}","formatVersion":(\\d+)`);
const TRACE_START_BYTES = 64;

/** Each event is written as it happens, so a run that is killed leaves what it had done. */
export function startRecording(file: string, name: string, header: TraceHeader): void {
  const recorder = new Recorder(createTrace(file, name, header));
  Reflect.set(globalThis, TRACER, recorder.call);
  recorder.watchOutput();
  process.on("exit", (code) => recorder.write({ event: "exit", code }));
}

function createTrace(file: string, name: string, header: TraceHeader): number {
  const first = JSON.stringify({ format: TRACE_FORMAT, formatVersion: TRACE_FORMAT_VERSION, ...header });
  const temporary = `${file}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    const stats = statIfPresent(file);
    if (stats) refuseOverwrite(file, name, stats);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // It holds whatever the program read, so others may not read it.
    const descriptor = fs.openSync(temporary, "wx", 0o600);
    fs.writeFileSync(descriptor, `${first}\n`);
    fs.renameSync(temporary, file);
    return descriptor;
  } catch (error) {
    throw error instanceof DiagnosticError
      ? error
      : unwritable(`${name} cannot be written (${errorCode(error)})`);
  }
}

function refuseOverwrite(file: string, name: string, stats: fs.Stats): void {
  if (stats.isFile() && stats.size === 0) return;
  const found = stats.isFile() ? TRACE_START.exec(startOf(file, TRACE_START_BYTES))?.[1] : undefined;
  if (found === undefined) throw unwritable(`${name} is not a trace, and would be overwritten`);
  refuseNewerFormat({
    subject: name,
    found,
    known: TRACE_FORMAT_VERSION,
    otherwise: "record to another file",
  });
}

function startOf(file: string, length: number): string {
  const descriptor = fs.openSync(file, "r");
  const bytes = Buffer.alloc(length);
  fs.readSync(descriptor, bytes);
  fs.closeSync(descriptor);
  return bytes.toString();
}

function unwritable(message: string): DiagnosticError {
  const hint = "name the trace after --record, as in `pkg run --record run.trace src/main.cor`";
  return new DiagnosticError({ code: "trace-unwritable", message, hint });
}

class Recorder {
  readonly #descriptor: number;
  /** The call that the running code is a part of. A replay skips that code, so its own calls are left out. */
  readonly #within = new AsyncLocalStorage<number | undefined>();
  #calls = 0;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
  }

  write(event: TraceEvent | { event: "exit"; code: number }): void {
    fs.writeFileSync(this.#descriptor, `${JSON.stringify(event)}\n`);
  }

  readonly call: Tracer = (name, args, perform) => {
    if (this.#within.getStore() !== undefined) return perform(...args);
    const id = ++this.#calls;
    this.write({ event: "call", id, name, args: args.map((arg) => encodeValue(arg)) });
    const returned = (result: unknown): unknown => {
      const value = this.#withTracedMethods(result, name, METHOD_DEPTH);
      this.write({ event: "return", id, value: encodeValue(value) });
      return value;
    };
    const threw = (error: unknown): never => {
      this.write({ event: "throw", id, value: encodeValue(error) });
      throw error;
    };
    const given = args.map((arg, index) =>
      typeof arg === "function" ? this.#callback(arg as Perform, { id, index, name }) : arg,
    );
    let result: unknown;
    try {
      result = this.#within.run(id, perform, ...given);
    } catch (error) {
      return threw(error);
    }
    if (!(result instanceof Promise)) return returned(result);
    this.write({ event: "wait", id });
    return result.then(returned, threw);
  };

  /** What a host function prints is the program's output too. */
  watchOutput(): void {
    const note = (stream: unknown, chunk: unknown): void => {
      const id = this.#within.getStore();
      if (id === undefined || (stream !== 1 && stream !== 2)) return;
      this.write({ event: "output", id, stream, value: encodeValue(chunk) });
    };
    for (const stream of [process.stdout, process.stderr]) {
      const write = stream.write.bind(stream) as Perform;
      Reflect.set(stream, "write", (...args: unknown[]) => {
        note(stream.fd, args[0]);
        // To a file, it goes on through `fs.writeSync`.
        return this.#within.run(undefined, write, ...args);
      });
    }
    const writeSync = fs.writeSync as Perform;
    Reflect.set(fs, "writeSync", (descriptor: number, data: unknown, ...rest: unknown[]) => {
      const count = writeSync(descriptor, data, ...rest) as number;
      const offset = typeof rest[0] === "number" ? rest[0] : 0;
      note(descriptor, data instanceof Uint8Array ? data.subarray(offset, offset + count) : data);
      return count;
    });
  }

  /** A function that the program hands over is its own code again. */
  #callback(callback: Perform, { id, index, name }: { id: number; index: number; name: string }): Perform {
    return (...given) => {
      const args = given.map((arg) => this.#withTracedMethods(arg, name, METHOD_DEPTH));
      this.write({ event: "callback", id, index, args: args.map((arg) => encodeValue(arg)) });
      return this.#within.run(undefined, callback, ...args);
    };
  }

  /** The value itself where it holds no function, and otherwise a copy. */
  #withTracedMethods(value: unknown, name: string, depth: number): unknown {
    if (typeof value === "function") {
      return namedFunction(name, (...args) => this.call(name, args, value as Perform));
    }
    if (typeof value !== "object" || value === null || depth === 0) return value;
    if (Object.getPrototypeOf(value) !== Object.prototype) return value;
    const owner = name.split(".", 1)[0];
    const entries = Object.entries(value).map(([key, part]): [string, unknown] => {
      const bound = typeof part === "function" ? part.bind(value) : part;
      return [key, this.#withTracedMethods(bound, `${owner}.${key}`, depth - 1)];
    });
    const isSame = entries.every(([key, part]) => Object.is(part, Reflect.get(value, key)));
    return isSame ? value : Object.fromEntries(entries);
  }
}
