import { functionModule } from "../classes.ts";
import { at, len, put, remove, textEntries } from "../collections.ts";
import { dictOf, has, keys, values } from "../dict.ts";

export const members = functionModule({
  len,
  has,
  "has?": has,
  keys,
  values,
  get: (dict: unknown, key: unknown, fallback: unknown = null): unknown =>
    has(dict, key) ? at(dict, key) : fallback,
  set(dict: unknown, key: unknown, value: unknown): unknown {
    put(dict, key, value);
    return dict;
  },
  delete: remove,
  merge: (left: unknown, right: unknown): unknown => dictOf([...textEntries(left), ...textEntries(right)]),
});
