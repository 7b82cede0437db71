export { type CompareRequest, compareDeclarations } from "./compare.ts";
export type { DeclarationDiff } from "./report.ts";
