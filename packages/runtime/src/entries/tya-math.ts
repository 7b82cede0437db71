export * from "../tya/standard/math.ts";
