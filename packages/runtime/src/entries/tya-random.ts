export * from "../tya/standard/random.ts";
