export { packageUrl, RegistryClient } from "./client.ts";
export { displayUrl, offlineMiss, serverReason } from "./errors.ts";
export type { HttpResponse } from "./exchange.ts";
export { metadataCacheDir } from "./metadata-cache.ts";
export type { Packument } from "./packument.ts";
