import { engine, type Pointer } from "./engine.ts";
import { copyIn } from "./memory.ts";
import { Fault } from "./result.ts";

export type Cell = string | number | bigint | Uint8Array | null;

const INTEGER = 1;
const FLOAT = 2;
const TEXT = 3;
const BLOB = 4;
/** Tells SQLite to take its own copy of a value. */
const TRANSIENT = -1;

export function toInt(value: bigint): number | bigint {
  const rounded = Number(value);
  return Number.isSafeInteger(rounded) ? rounded : value;
}

/** Gives SQLite's result code. SQLite itself would take a parameter that was left out as NULL. */
export function bindAll(statement: Pointer, parameters: readonly unknown[]): number {
  if (!Array.isArray(parameters)) throw new Fault("parameters", "the parameters must be given as a list");
  // This build cannot count a statement's parameters, but refuses to bind one past the last.
  let wanted = 0;
  while (engine()._sqlite3_bind_null(statement, wanted + 1) === 0) wanted++;
  if (wanted !== parameters.length) {
    const takes = wanted === 1 ? "1 parameter" : `${wanted} parameters`;
    throw new Fault("parameters", `the statement takes ${takes}, but was given ${parameters.length}`);
  }
  for (let index = 1; index <= wanted; index++) {
    const code = bind(statement, index, parameters[index - 1]);
    if (code !== 0) return code;
  }
  return 0;
}

function bind(statement: Pointer, index: number, value: unknown): number {
  const sqlite = engine();
  if (value === null) return 0;
  if (typeof value === "string") {
    const bytes = Buffer.from(value);
    return copyIn(bytes, (start) =>
      sqlite._sqlite3_bind_text(statement, index, start, bytes.length, TRANSIENT),
    );
  }
  if (value instanceof Uint8Array) {
    return copyIn(value, (start) =>
      sqlite._sqlite3_bind_blob(statement, index, start, value.length, TRANSIENT),
    );
  }
  if (typeof value === "boolean" || Number.isSafeInteger(value)) {
    return sqlite._sqlite3_bind_int64(statement, index, BigInt(value as boolean | number));
  }
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) {
    return sqlite._sqlite3_bind_int64(statement, index, value);
  }
  if (typeof value === "number" && !Number.isNaN(value)) {
    return sqlite._sqlite3_bind_double(statement, index, value);
  }
  const found = typeof value === "object" ? "a list or an object" : String(value);
  throw new Fault("parameters", `parameter ${index} is ${found}, which SQLite cannot store`);
}

export function readCell(statement: Pointer, index: number): Cell {
  const sqlite = engine();
  const type = sqlite._sqlite3_column_type(statement, index);
  if (type === INTEGER) return toInt(sqlite._sqlite3_column_int64(statement, index));
  if (type === FLOAT) return sqlite._sqlite3_column_double(statement, index);
  if (type !== TEXT && type !== BLOB) return null;
  const start =
    type === TEXT
      ? sqlite._sqlite3_column_text(statement, index)
      : sqlite._sqlite3_column_blob(statement, index);
  const end = start + sqlite._sqlite3_column_bytes(statement, index);
  const heap = sqlite.heap();
  return type === TEXT ? heap.toString("utf8", start, end) : new Uint8Array(heap.subarray(start, end));
}
