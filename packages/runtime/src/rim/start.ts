// What `pkg run` and `pkg test` call.
import { equals } from "../equality.ts";
import { Failure } from "../failure.ts";
import { narrow } from "../int.ts";
import { shown } from "./built-in.ts";
import { inward, outward, unbox } from "./crossing.ts";
import { isEffect, Performance } from "./effects.ts";
import { force, forceHead } from "./machine.ts";
import { placeError } from "./places.ts";
import { call, describe, is, isFunction, type Site, type Term, type Value } from "./values.ts";
import { patiently } from "./waiting.ts";

export interface Entry {
  readonly name: string;
  readonly term: Term;
  readonly site: Site;
  /** Set under `--entry`. */
  readonly printsResult: boolean;
}

export async function start(
  { name, term, site, printsResult }: Entry,
  words: readonly string[],
): Promise<number> {
  let value = await patiently(() => forceHead(term));
  for (const word of words) {
    // An entry that takes no more may read the arguments itself.
    if (!isFunction(value)) break;
    const applied = call(site, value, [readWord(word)]);
    value = await patiently(() => forceHead(applied));
  }
  if (isFunction(value) && !isEffect(value)) {
    console.error(
      `error[usage]: \`${name}\` needs more arguments\nhint: give one for each of its parameters`,
    );
    return 2;
  }
  if (!isEffect(value) && !printsResult) {
    const hint = `print it with \`builtIn.js.console.log\`, or run with \`--entry ${name}\``;
    throw failureAt(
      site,
      new Failure("value-mismatch", `\`${name}\` is ${describe(value)}, not an effect`, { hint }),
    );
  }
  const result = await outcomeOf(value);
  const printed = printsResult ? await crossed(result) : undefined;
  if (printed !== undefined) console.log(shown(printed));
  return 0;
}

/** A word is a number only if that loses nothing of it, so `007` stays text. */
function readWord(word: string): Value {
  if (/^-?[1-9]\d*$/.test(word)) return narrow(BigInt(word));
  return Number.isFinite(Number(word)) && String(Number(word)) === word ? Number(word) : word;
}

async function outcomeOf(value: Value): Promise<Value> {
  if (!isEffect(value)) return value;
  const performance = new Performance(value, inward);
  return patiently(() => performance.finish());
}

function crossed(value: Value): Promise<unknown> {
  const term = outward(value);
  return patiently(() => unbox(force(term)));
}

function failureAt(site: Site, failure: Failure): unknown {
  return placeError(failure, [site]);
}

/** A test is true, or a pair of equal values, or an effect that gives one of those or nothing. */
export async function runTest(term: Term, site: Site): Promise<void> {
  const value = await patiently(() => forceHead(term));
  const result = await outcomeOf(value);
  if (result === true || (result === undefined && isEffect(value))) return;
  if (is(result, "list") && result.length === 2) {
    const [actual, expected] = (await crossed(result)) as unknown[];
    if (equals(actual, expected)) return;
    const [left, right] = [actual, expected].map((each) =>
      typeof each === "string" ? JSON.stringify(each) : shown(each),
    );
    throw failureAt(
      site,
      new Failure("assertion-failed", `the two values differ\nleft:  ${left}\nright: ${right}`),
    );
  }
  const hint = result === false ? undefined : "a test is true, or `actual, expected`, or an effect";
  throw failureAt(site, new Failure("assertion-failed", `the test is ${describe(result)}`, { hint }));
}
