export * from "../tya/standard/toml.ts";
