export * from "../tya/standard/base64.ts";
