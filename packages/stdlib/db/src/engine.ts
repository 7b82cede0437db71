// SQLite as WebAssembly, from the package node-sqlite3-wasm, whose files are put in `vendor/` when pkg is
// built. Only its C interface and its file access are used: its own classes cut text at a NUL, and its locks
// outlive a crash and then keep SQLite from undoing the half-written transaction.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import { acquireLock, releaseLock } from "./lock.ts";

export type Pointer = number;

interface Exports {
  _malloc(size: number): Pointer;
  _free(memory: Pointer): void;
  _sqlite3_open_v2(name: Pointer, out: Pointer, flags: number, vfs: Pointer): number;
  _sqlite3_close_v2(db: Pointer): number;
  _sqlite3_errmsg(db: Pointer): Pointer;
  _sqlite3_get_autocommit(db: Pointer): number;
  _sqlite3_prepare_v2(db: Pointer, sql: Pointer, size: number, out: Pointer, rest: Pointer): number;
  _sqlite3_step(statement: Pointer): number;
  _sqlite3_reset(statement: Pointer): number;
  _sqlite3_finalize(statement: Pointer): number;
  _sqlite3_bind_null(statement: Pointer, index: number): number;
  _sqlite3_bind_int64(statement: Pointer, index: number, value: bigint): number;
  _sqlite3_bind_double(statement: Pointer, index: number, value: number): number;
  _sqlite3_bind_text(statement: Pointer, index: number, text: Pointer, size: number, free: number): number;
  _sqlite3_bind_blob(statement: Pointer, index: number, bytes: Pointer, size: number, free: number): number;
  _sqlite3_column_count(statement: Pointer): number;
  _sqlite3_column_name(statement: Pointer, index: number): Pointer;
  _sqlite3_column_type(statement: Pointer, index: number): number;
  _sqlite3_column_int64(statement: Pointer, index: number): bigint;
  _sqlite3_column_double(statement: Pointer, index: number): number;
  _sqlite3_column_text(statement: Pointer, index: number): Pointer;
  _sqlite3_column_blob(statement: Pointer, index: number): Pointer;
  _sqlite3_column_bytes(statement: Pointer, index: number): number;
  _sqlite3_changes(db: Pointer): number;
  _sqlite3_last_insert_rowid(db: Pointer): bigint;
}

export interface Engine extends Exports {
  /** All of the module's memory. Any call into the module may replace it. */
  heap(): Buffer;
}

/** The module locks a database by making the folder `FILE.lock`, and uses these calls for nothing else. */
const lockingFs = {
  ...fs,
  mkdirSync(lock: string): void {
    if (!acquireLock(lock)) throw Object.assign(new Error("locked"), { code: "EEXIST" });
  },
  rmdirSync: releaseLock,
  accessSync(file: string, mode: number): void {
    // SQLite asks whether another connection is writing only while it has the lock, so none can be. That
    // answer is what makes it roll back the journal of a crashed writer.
    if (file.endsWith(".lock")) throw new Error("no other writer");
    fs.accessSync(file, mode);
  },
};

type Started = [exports: Exports, memory: { buffer: ArrayBuffer }, moveStack: (top: Pointer) => void];

/** The module's own stack is so small that an expression within SQLite's limits overruns it. */
const STACK_BYTES = 8 * 1024 * 1024;

let loaded: Engine | undefined;

export function engine(): Engine {
  loaded ??= load();
  return loaded;
}

function load(): Engine {
  const filename = fileURLToPath(new URL("vendor/node-sqlite3-wasm.js", import.meta.url));
  const source = `${fs.readFileSync(filename, "utf8")}\nreturn [Module, wasmMemory, stackRestore];`;
  const start = compileFunction(source, ["require", "__dirname"], { filename });
  const builtIn = (name: string): unknown =>
    name === "node:fs" ? lockingFs : process.getBuiltinModule(name);
  const [exports, memory, moveStack]: Started = start(builtIn, path.dirname(filename));
  moveStack((exports._malloc(STACK_BYTES) + STACK_BYTES) & ~15);
  let view = Buffer.from(memory.buffer);
  const heap = (): Buffer => {
    if (view.buffer !== memory.buffer) view = Buffer.from(memory.buffer);
    return view;
  };
  return { ...exports, heap };
}
