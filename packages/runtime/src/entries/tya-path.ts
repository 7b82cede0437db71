export * from "../tya/standard/path.ts";
