import { functionModule } from "../classes.ts";
import { all, any, arrayFor, filter, find, len, map, pop, push, reduce } from "../collections.ts";
import { fault } from "../errors.ts";
import { number } from "../operators.ts";
import { join } from "../strings.ts";

function slice(array: unknown, from: unknown, to: unknown): unknown[] {
  const items = arrayFor("array.slice", array);
  const [start, end] = [number(from), number(to)];
  if (start >= 0 && start <= end && end <= items.length) return items.slice(start, end);
  throw fault("index-out-of-range", `array.slice: ${start} to ${end} is not within ${items.length} elements`);
}

const isEmpty = (array: unknown): boolean => len(array) === 0;

export const members = functionModule({
  len,
  empty: isEmpty,
  "empty?": isEmpty,
  first: (array: unknown): unknown => arrayFor("array.first", array)[0] ?? null,
  last: (array: unknown): unknown => arrayFor("array.last", array).at(-1) ?? null,
  push: (array: unknown, value: unknown): unknown => push(array, value) ?? array,
  pop,
  slice,
  reverse: (array: unknown): unknown[] => arrayFor("array.reverse", array).toReversed(),
  join,
  map,
  filter,
  find,
  any,
  all,
  each(array: unknown, action: unknown): null {
    map(array, action);
    return null;
  },
  reduce,
});
