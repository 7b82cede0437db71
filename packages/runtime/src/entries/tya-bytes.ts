export * from "../tya/standard/bytes.ts";
