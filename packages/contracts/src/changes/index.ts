export * from "./bumps.ts";
export { compareInterfaces } from "./compare.ts";
export { mergeDiffs } from "./findings.ts";
export type * from "./model.ts";
export * from "./record.ts";
