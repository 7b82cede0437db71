export * from "../tya/standard/os.ts";
