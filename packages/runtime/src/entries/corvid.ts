// Everything that compiled Corvid calls.
export * from "../conform.ts";
export * from "../corvid/attempt.ts";
export * from "../corvid/host.ts";
export * from "../corvid/start.ts";
export * from "../corvid/testing.ts";
export * from "../dictionary.ts";
export * from "../dynamic.ts";
export * from "../equality.ts";
export * from "../float.ts";
export * from "../int.ts";
export * from "../list.ts";
export * from "../map.ts";
export * from "../outcomes.ts";
export { display } from "../show.ts";
export * from "../text.ts";
export { some, unwrap } from "../values.ts";
