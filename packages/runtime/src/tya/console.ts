import { writeAll } from "../streams.ts";
import { fault } from "./errors.ts";
import { toText } from "./format.ts";
import { truthy } from "./kinds.ts";
import { equal } from "./operators.ts";
import { encode } from "./utf8.ts";

const STANDARD_OUTPUT = 1;

export function print(value: unknown): null {
  writeAll(STANDARD_OUTPUT, encode(`${toText(value)}\n`));
  return null;
}

export function assert(condition: unknown): null {
  if (!truthy(condition)) throw fault("assertion-failed", "the assertion is false");
  return null;
}

export function assertEqual(expected: unknown, actual: unknown): null {
  if (equal(expected, actual)) return null;
  throw fault("assertion-failed", `expected ${toText(expected)}, got ${toText(actual)}`);
}
