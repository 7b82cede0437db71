export * from "../tya/standard/time.ts";
