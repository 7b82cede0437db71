export * from "../tya/standard/array.ts";
