export * from "../tya/standard/url.ts";
