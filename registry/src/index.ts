export type { ServerOptions } from "./options.ts";
export { startRegistry } from "./server.ts";
