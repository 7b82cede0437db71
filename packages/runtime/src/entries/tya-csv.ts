export * from "../tya/standard/csv.ts";
