export * from "../tya/standard/value.ts";
