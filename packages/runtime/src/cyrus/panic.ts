import { Failure } from "../failure.ts";
import { decodeText, type Text } from "./pointers.ts";

export function panic(heading: string, message: Text): never {
  const code = heading.startsWith("assert") ? "assertion-failed" : "panic";
  throw new Failure(code, message === null ? heading : `${heading}: ${decodeText(message)}`);
}
