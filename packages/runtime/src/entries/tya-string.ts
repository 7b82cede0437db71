export * from "../tya/standard/string.ts";
