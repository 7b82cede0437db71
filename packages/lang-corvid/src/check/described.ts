import type { Expression } from "../ir.ts";
import { DYNAMIC, resolve } from "../types/model.ts";
import { descriptor, object } from "./build.ts";

/** JavaScript can tell these by themselves, or nothing more is known of them. */
const SELF_EVIDENT: ReadonlySet<string> = new Set([
  "string",
  "bool",
  "bytes",
  "unit",
  "int",
  "dynamic",
  "unknown",
]);

/** The argument for a `described` parameter. Each part of a literal keeps its own type, as in `[1, 2.0]`. */
export function withDescriptions(value: Expression): Expression {
  const type = resolve(value.type);
  if (SELF_EVIDENT.has(type.kind)) return value;
  if (value.kind === "list") return { ...value, items: value.items.map(withDescriptions) };
  if (value.kind === "object" && type.kind === "dictionary") {
    return { ...value, values: value.values.map(withDescriptions) };
  }
  if (value.kind === "runtime" && value.name === "mapOf")
    return { ...value, args: value.args.map(withDescriptions) };
  return { ...object({ $described: descriptor(type), value }, DYNAMIC), at: value.at };
}
