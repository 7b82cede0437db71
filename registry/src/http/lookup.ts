import { isValidPackageName } from "@pkg/manifest";
import type { FastifyRequest } from "fastify";
import { canRead, noSuchPackage } from "../packages/permissions.ts";
import type { PackageRecord } from "../packages/record.ts";
import { Upstream } from "../upstream/upstream.ts";
import { callerOf } from "./auth.ts";
import type { Context } from "./context.ts";

export type PackageRequest<Params = object> = FastifyRequest<{ Params: { name: string } & Params }>;

/** Gives the package, if the caller may see it, or else the upstream that may be asked for it. */
export async function locate(context: Context, request: PackageRequest): Promise<PackageRecord | Upstream> {
  const { record, foreign } = await context.catalog.find(nameIn(request));
  if (record && canRead(record, request.caller?.user)) return record;
  if (foreign && context.upstream) return context.upstream;
  throw missing(request);
}

/** As `locate`, for what only a package that was published here has. */
export async function locateOwn(context: Context, request: PackageRequest): Promise<PackageRecord> {
  const found = await locate(context, request);
  if (found instanceof Upstream) throw missing(request);
  return found;
}

export function nameIn(request: PackageRequest): string {
  const { name } = request.params;
  if (!isValidPackageName(name)) throw noSuchPackage(name);
  return name;
}

export function missing(request: PackageRequest): Error {
  // A dead token is the likelier reason, and says nothing about whether the package exists.
  if (request.headers.authorization) callerOf(request);
  return noSuchPackage(request.params.name);
}
