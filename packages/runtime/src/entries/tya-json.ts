export * from "../tya/standard/json.ts";
