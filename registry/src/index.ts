export type { LogLevel, ServerOptions } from "./options.ts";
export { type RunningRegistry, startRegistry } from "./server.ts";
