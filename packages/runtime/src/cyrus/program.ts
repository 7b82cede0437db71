// How a program starts and stops.
import { Failure } from "../failure.ts";
import type { Int } from "../values.ts";
import { wrap } from "./numbers.ts";
import { decodeText, encodeText, type Text } from "./pointers.ts";

type Main = (args: Text[]) => Int | undefined | Promise<Int | undefined>;

export function mainStarter(main: Main): (words: readonly string[]) => Promise<number> {
  return async (words) => Number(wrap((await main(words.map(encodeText))) ?? 0, 8));
}

export function panic(heading: string, message: Text): never {
  const code = heading.startsWith("assert") ? "assertion-failed" : "panic";
  throw new Failure(code, message === null ? heading : `${heading}: ${decodeText(message)}`);
}
