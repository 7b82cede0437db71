import { engine, type Pointer } from "./engine.ts";
import { Fault } from "./result.ts";

/** Puts bytes, and a NUL after them, into SQLite's memory for as long as `use` runs. */
export function copyIn<T>(bytes: Uint8Array, use: (start: Pointer) => T): T {
  const sqlite = engine();
  const start = sqlite._malloc(bytes.length + 1);
  if (start === 0) throw new Fault("too-large", `${bytes.length} bytes do not fit in SQLite's memory`);
  try {
    sqlite.heap().set(bytes, start);
    sqlite.heap()[start + bytes.length] = 0;
    return use(start);
  } finally {
    sqlite._free(start);
  }
}

/** The text up to the next NUL. */
export function readText(start: Pointer): string {
  const heap = engine().heap();
  return heap.toString("utf8", start, heap.indexOf(0, start));
}
