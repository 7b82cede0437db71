export * from "../tya/standard/hex.ts";
