export * from "../tya/standard/digest.ts";
