export * from "../tya/standard/dict.ts";
