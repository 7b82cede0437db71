export { decode } from "./decode.ts";
export type { Descriptor } from "./descriptor.ts";
export { encode } from "./encode.ts";
export type { Int, JsonError, Result } from "./result.ts";
export { type Infer, types } from "./types.ts";
