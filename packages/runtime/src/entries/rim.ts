// Everything that compiled Rim calls.
export { type BuiltInPath, builtIn } from "../rim/built-in.ts";
export { toFunction } from "../rim/crossing.ts";
export * from "../rim/data.ts";
export * from "../rim/modules.ts";
export * from "../rim/operators.ts";
export * from "../rim/start.ts";
export { call, type Form, lambda } from "../rim/values.ts";
