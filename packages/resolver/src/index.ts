export type { ImportRequest, Resolution, ResolvedPackage } from "./request.ts";
