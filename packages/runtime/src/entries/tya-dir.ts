export * from "../tya/standard/dir.ts";
