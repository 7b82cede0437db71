export { compareDeclarations } from "./compare.ts";
