import { errorCode } from "@pkg/files";
import type { NetworkSettings } from "@pkg/manifest";
import { isCertificateError } from "./errors.ts";
import type { HttpResponse } from "./exchange.ts";

const MAX_RETRY_AFTER_MS = 60_000;

/** Failures before anything was sent. They mostly mean a wrong address, so one more try is enough. */
const NEVER_CONNECTED = new Set(["ECONNREFUSED", "ENOTFOUND", "ENETUNREACH", "UND_ERR_CONNECT_TIMEOUT"]);
const PASSING_STATUSES = new Set([408, 500, 502, 503, 504, 520, 521, 522, 523, 524]);

export interface Attempt {
  /** From 0. */
  readonly index: number;
  /** Whether sending the request twice does no harm. */
  readonly repeatable: boolean;
  readonly network: NetworkSettings;
}

/** Whether the same request may well get another answer later. */
export function isPassingFailure(status: number): boolean {
  return status === 429 || PASSING_STATUSES.has(status);
}

/** With jitter, so that many requests that failed together do not return together. */
function backOff({ index, network }: Attempt): number {
  const delay = network.retryMinTimeoutMs * network.retryFactor ** index * (1 + Math.random() / 4);
  return Math.min(delay, network.retryMaxTimeoutMs);
}

/** How long to wait before trying again, or `undefined` to give up. */
export function delayAfterError(error: unknown, attempt: Attempt): number | undefined {
  if (NEVER_CONNECTED.has(errorCode(error) ?? "")) return attempt.index === 0 ? backOff(attempt) : undefined;
  return attempt.repeatable && !isCertificateError(error) ? backOff(attempt) : undefined;
}

export function delayAfterResponse(response: HttpResponse, attempt: Attempt): number | undefined {
  const mayPass = response.status === 429 || (attempt.repeatable && PASSING_STATUSES.has(response.status));
  if (!mayPass) return undefined;
  const asked = retryAfterMs(response.headers["retry-after"]);
  if (asked === undefined) return backOff(attempt);
  return asked <= MAX_RETRY_AFTER_MS ? asked : undefined;
}

function retryAfterMs(header: string | undefined): number | undefined {
  if (header === undefined) return undefined;
  const delay = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(delay) ? undefined : Math.max(0, delay);
}
