import type { IncomingMessage } from "node:http";
import type { FastifyRequest } from "fastify";
import type { ServerOptions } from "../options.ts";
import { badRequest } from "../refusal.ts";

const SCOPE_THEN_SLASH = /^(\/(?:-\/package\/|-\/web\/package\/)?(?:@|%40)[^/%?]+)\//;
const PROBE = /^\/(healthz|metrics)(\?|$)/;
const PACKAGE_CLIENT = /\b(p?npm|yarn|bun|pkg)[/ ]/i;

/** Makes `@a/b` one segment, as `@a%2fb` is, so that one route serves both. */
export function normalizeUrl({ url = "/", method, headers }: IncomingMessage): string {
  // `healthz` and `metrics` are also the names of packages, which package managers must still get.
  if (method !== "PUT" && PROBE.test(url))
    return PACKAGE_CLIENT.test(headers["user-agent"] ?? "") ? url : `/-${url}`;
  return url.replace(SCOPE_THEN_SLASH, "$1%2f");
}

/** Without a slash at the end. */
export function baseUrlOf(request: FastifyRequest, options: ServerOptions): string {
  if (options.publicUrl !== undefined) return options.publicUrl;
  const url = `${request.protocol}://${request.host}`;
  if (!/^https?:\/\/[\w.:[\]-]{1,260}$/.test(url)) throw badRequest("the Host header does not name a host");
  return url;
}

/** A whole number from a query string, held between bounds. */
export function countOf(value: unknown, range: { readonly fallback: number; readonly max: number }): number {
  const isCount = typeof value === "string" && /^\d+$/.test(value);
  return isCount ? Math.min(Number(value), range.max) : range.fallback;
}
