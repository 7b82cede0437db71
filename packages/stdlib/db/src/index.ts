export { open } from "./database.ts";
export type { Changes, Database, OpenOptions, Row, Value } from "./model.ts";
export type { DbError, Int, Result } from "./result.ts";
export type { Descriptor } from "./rows.ts";
