export * from "../tya/standard/process.ts";
