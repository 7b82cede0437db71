import { equals } from "./equality.ts";
import { Failure } from "./failure.ts";
import { add } from "./int.ts";
import { compareText } from "./text.ts";
import { type Int, type Option, some } from "./values.ts";

type Ordered = Int | string;

const LONGEST_RANGE = 100_000_000;

export function outOfRange(list: ArrayLike<unknown>, index: Int): never {
  throw new Failure(
    "index-out-of-range",
    `index ${index} is out of range for a list of length ${list.length}`,
    {
      hint: "`get(index)` gives an Option instead of failing",
    },
  );
}

export function at<T>(list: ArrayLike<T>, index: Int): T {
  return index >= 0 && index < list.length ? (list[Number(index)] as T) : outOfRange(list, index);
}

export function isEmpty(items: ArrayLike<unknown>): boolean {
  return items.length === 0;
}

export function listGet<T>(list: readonly T[], index: Int): Option<T> {
  return index >= 0 && index < list.length ? some(list[Number(index)] as T) : null;
}

export function first<T>(list: readonly T[]): Option<T> {
  return listGet(list, 0);
}

export function last<T>(list: readonly T[]): Option<T> {
  return listGet(list, list.length - 1);
}

export function pop<T>(list: T[]): Option<T> {
  return list.length > 0 ? some(list.pop() as T) : null;
}

export function slice<T>(list: readonly T[], start: Int, end: Int): T[] {
  return list.slice(Math.max(0, Number(start)), Math.max(0, Number(end)));
}

export function listIndexOf<T>(list: readonly T[], item: T): Option<number> {
  const index = list.findIndex((candidate) => equals(candidate, item));
  return index < 0 ? null : index;
}

export function contains<T>(list: readonly T[], item: T): boolean {
  return listIndexOf(list, item) !== null;
}

/** NaN sorts last. */
function compare(left: Ordered, right: Ordered): number {
  if (typeof left === "string") return compareText(left, right as string);
  if (left < (right as Int)) return -1;
  if (left > (right as Int)) return 1;
  return Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

export function sort(list: Ordered[]): void {
  list.sort(compare);
}

function sortByKeys<T>(list: T[], keys: readonly Ordered[]): void {
  const keyed = keys.map((key, index) => ({ key, item: list[index] as T }));
  keyed.sort((left, right) => compare(left.key, right.key));
  for (const [index, { item }] of keyed.entries()) list[index] = item;
}

export function sortBy<T>(list: T[], key: (item: T) => Ordered): void {
  sortByKeys(list, list.map(key));
}

export function find<T>(list: readonly T[], test: (item: T) => boolean): Option<T> {
  return listGet(list, list.findIndex(test));
}

export function fold<T, U>(list: readonly T[], initial: U, step: (total: U, item: T) => U): U {
  return list.reduce(step, initial);
}

export function range(start: Int, end: Int): Int[] {
  if (BigInt(end) - BigInt(start) > LONGEST_RANGE) {
    throw new Failure("invalid-operand", `range(${start}, ${end}) is too long to hold as a list`, {
      hint: "`for i in range(…)` counts without building a list",
    });
  }
  const list: Int[] = [];
  for (let value = start; value < end; value = add(value, 1)) list.push(value);
  return list;
}

// For callbacks that wait. They run one at a time, in order, as the synchronous forms do.

type Step<T, U> = (item: T) => U | Promise<U>;

export async function mapAsync<T, U>(list: readonly T[], step: Step<T, U>): Promise<U[]> {
  const results: U[] = [];
  for (const item of list.slice()) results.push(await step(item));
  return results;
}

export async function filterAsync<T>(list: readonly T[], test: Step<T, boolean>): Promise<T[]> {
  const results: T[] = [];
  for (const item of list.slice()) if (await test(item)) results.push(item);
  return results;
}

export async function findAsync<T>(list: readonly T[], test: Step<T, boolean>): Promise<Option<T>> {
  for (const item of list.slice()) if (await test(item)) return some(item);
  return null;
}

export async function anyAsync<T>(list: readonly T[], test: Step<T, boolean>): Promise<boolean> {
  return (await findAsync(list, test)) !== null;
}

export async function allAsync<T>(list: readonly T[], test: Step<T, boolean>): Promise<boolean> {
  return !(await anyAsync(list, async (item) => !(await test(item))));
}

export async function foldAsync<T, U>(
  list: readonly T[],
  initial: U,
  step: (total: U, item: T) => U | Promise<U>,
): Promise<U> {
  let total = initial;
  for (const item of list.slice()) total = await step(total, item);
  return total;
}

export async function sortByAsync<T>(list: T[], key: Step<T, Ordered>): Promise<void> {
  sortByKeys(list, await mapAsync(list, key));
}
