// The methods of a map, for a plain object that JavaScript uses as one.
import { missingKey } from "./map.ts";
import { type Fields, type Option, readField, some } from "./values.ts";

export { setField as dictionarySet } from "./values.ts";

export function dictionaryHas(dictionary: Fields, key: string): boolean {
  return Object.hasOwn(dictionary, key) && dictionary[key] !== undefined;
}

export function dictionaryGet(dictionary: Fields, key: string): Option<unknown> {
  return dictionaryHas(dictionary, key) ? some(readField(dictionary, String(key))) : null;
}

export function dictionaryRequire(dictionary: Fields, key: string): unknown {
  if (!dictionaryHas(dictionary, key)) throw missingKey(key);
  return readField(dictionary, String(key));
}

export function dictionaryRemove(dictionary: Fields, key: string): Option<unknown> {
  const value = dictionaryGet(dictionary, key);
  delete dictionary[key];
  return value;
}

export function dictionaryKeys(dictionary: Fields): string[] {
  return Object.keys(dictionary).filter((key) => dictionary[key] !== undefined);
}

export function dictionaryValues(dictionary: Fields): unknown[] {
  return dictionaryKeys(dictionary).map((key) => dictionary[key]);
}

export function dictionarySize(dictionary: Fields): number {
  return dictionaryKeys(dictionary).length;
}

export function dictionaryIsEmpty(dictionary: Fields): boolean {
  return dictionarySize(dictionary) === 0;
}
