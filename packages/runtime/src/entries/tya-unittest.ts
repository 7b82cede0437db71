export * from "../tya/standard/unittest.ts";
