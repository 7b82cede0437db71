export * from "../tya/standard/file.ts";
