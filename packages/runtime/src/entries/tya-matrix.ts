export * from "../tya/standard/matrix.ts";
