export * from "../tya/standard/secure-random.ts";
