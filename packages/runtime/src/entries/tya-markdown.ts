export * from "../tya/standard/markdown.ts";
