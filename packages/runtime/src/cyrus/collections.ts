// The methods of `List` and `Map`. A map holds a string key by its bytes, since a string is a pointer.
import { bytesOf, type Cell, textOf } from "./pointers.ts";

type Table = Map<unknown, unknown>;

export function optionOf(isPresent: boolean, value: unknown): unknown {
  return isPresent ? { tag: "Some", value } : { tag: "None" };
}

export function storedKey(key: unknown): unknown {
  return typeof key === "object" ? bytesOf(key as Cell<number>) : key;
}

export function givenKey(key: unknown): unknown {
  return typeof key === "string" ? textOf(key) : key;
}

export const list = {
  len: (items: unknown[]): number => items.length,
  push: (items: unknown[], item: unknown): void => void items.push(item),
  pop: (items: unknown[]): unknown => optionOf(items.length > 0, items.pop()),
};

export const map = {
  len: (table: Table): number => table.size,
  has: (table: Table, key: unknown): boolean => table.has(storedKey(key)),
  get: (table: Table, key: unknown): unknown =>
    optionOf(table.has(storedKey(key)), table.get(storedKey(key))),
  set: (table: Table, key: unknown, value: unknown): void => void table.set(storedKey(key), value),
  remove: (table: Table, key: unknown): boolean => table.delete(storedKey(key)),
  keys: (table: Table): unknown[] => Array.from(table.keys(), givenKey),
};
