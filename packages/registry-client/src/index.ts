export { type ClientOptions, packageUrl, RegistryClient, type TarballRequest } from "./client.ts";
export { displayUrl, offlineMiss, serverReason, statusError } from "./errors.ts";
export type { HttpResponse } from "./exchange.ts";
export type { HttpRequest } from "./http.ts";
export { metadataCacheDir } from "./metadata-cache.ts";
export type { Packument } from "./packument.ts";
