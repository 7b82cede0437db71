export { conform } from "./conform.ts";
export type * from "./descriptor.ts";
export { display, show } from "./show.ts";
export type { Int, Option, Result } from "./values.ts";
