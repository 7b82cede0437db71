// xoshiro256** seeded by SplitMix64, as in v0.58, so that a seed gives the numbers that it gave there.
import { traced } from "../../trace.ts";
import { needArray, needNumber, needRange } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { raise } from "../errors.ts";
import { encode } from "../utf8.ts";

type State = [bigint, bigint, bigint, bigint];

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, by: bigint): bigint => wrap(value << by) | (value >> (64n - by));

function expand(seed: bigint): State {
  return [1n, 2n, 3n, 4n].map((step) => {
    let mixed = wrap(seed + step * 0x9e3779b97f4a7c15n);
    mixed = wrap((mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
    mixed = wrap((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
    return mixed ^ (mixed >> 31n);
  }) as State;
}

let state = expand(BigInt(Math.floor(traced("random.seed", [], Math.random) * Number.MAX_SAFE_INTEGER)));

function next(): bigint {
  const [a, b, c, d] = state;
  state = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ wrap(b << 17n), rotate(b ^ d, 45n)];
  return wrap(rotate(wrap(b * 5n), 7n) * 9n);
}

/** FNV-1a. */
function hash(text: string): bigint {
  return encode(text).reduce((sum, byte) => wrap((sum ^ BigInt(byte)) * 0x100000001b3n), 0xcbf29ce484222325n);
}

function int(min: unknown, max: unknown): number {
  const { low, size } = needRange("random.int", min, max);
  return Number(low + (next() % size));
}

export const functions = {
  seed(value: unknown): null {
    const whole = typeof value === "string" ? hash(value) : Math.trunc(needNumber("random.seed", value)) || 0;
    state = expand(BigInt(whole));
    return null;
  },
  int,
  float: (): number => Number(next() >> 11n) / 2 ** 53,
  choice(array: unknown): unknown {
    const items = needArray("random.choice", array);
    return items.length === 0 ? raise("random.choice: empty array") : items[int(0, items.length - 1)];
  },
  shuffle(array: unknown): null {
    const items = needArray("random.shuffle", array);
    for (let last = items.length - 1; last > 0; last--) {
      const chosen = int(0, last);
      [items[last], items[chosen]] = [items[chosen], items[last]];
    }
    return null;
  },
};

export const members = classModule("Random", functions);
