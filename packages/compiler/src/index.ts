export type { ImportRequest, Resolution, ResolvedPackage } from "@pkg/resolver";
export type * from "./batch-front-end.ts";
export * from "./front-end.ts";
export * from "./interface/model.ts";
export type * from "./package-request.ts";
