export * from "../tya/standard/http.ts";
