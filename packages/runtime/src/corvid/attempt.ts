// `try … timeout … on error retry … else …`.

import { Failure } from "../failure.ts";
import { traced } from "../trace.ts";
import type { Result } from "../values.ts";

export interface AttemptPolicy {
  readonly attempts: number;
  readonly backoff: "linear" | "exponential";
  readonly delay: number;
  readonly timeout?: number;
  /** Set where the body's type has a failing side, which earns another attempt too. */
  readonly envelope?: "result" | "option";
}

/** The longest delay that a timer takes. */
const LONGEST_WAIT = 2 ** 31 - 1;

const OUTAGES: ReadonlySet<unknown> = new Set([
  undefined,
  "host-failed",
  "timed-out",
  "value-mismatch",
  "python-exception",
  "python-mismatch",
  "python-crashed",
  "python-time-limit",
  "python-memory-limit",
]);

/** The outside world failed. A bug, such as an overflow, is never retried or hidden. */
function isOutage(error: unknown): boolean {
  return OUTAGES.has((error as { pkgCode?: unknown } | undefined)?.pkgCode) && !(error instanceof RangeError);
}

function hasFailed(value: unknown, { envelope }: AttemptPolicy): boolean {
  if (envelope === "result") return !(value as Result<unknown, unknown>).ok;
  return envelope === "option" && value == null;
}

async function within<T>(timeout: number | undefined, body: () => T | Promise<T>): Promise<T> {
  if (timeout === undefined) return await body();
  const failure = new Failure("timed-out", `timed out after ${timeout}ms`);
  let timer: NodeJS.Timeout | undefined;
  const wait = (): Promise<void> =>
    new Promise((resolve) => {
      timer = setTimeout(resolve, Math.min(timeout, LONGEST_WAIT));
    });
  // In a replay, the time is up where it was in the recording.
  const expiry = traced("timeout", [timeout], wait).then(() => Promise.reject(failure));
  try {
    return await Promise.race([body(), expiry]);
  } finally {
    clearTimeout(timer);
  }
}

export async function attempt<T>(
  policy: AttemptPolicy,
  body: () => T | Promise<T>,
  fallback?: () => T | Promise<T>,
): Promise<T> {
  for (let count = 1; ; count++) {
    const isLast = count >= policy.attempts;
    try {
      const value = await within(policy.timeout, body);
      if (isLast || !hasFailed(value, policy)) return value;
    } catch (error) {
      if (!isOutage(error)) throw error;
      if (isLast && fallback) return await fallback();
      if (isLast) throw error;
    }
    const wait = policy.delay * (policy.backoff === "linear" ? count : 2 ** (count - 1));
    await new Promise((resolve) => setTimeout(resolve, Math.min(wait, LONGEST_WAIT)));
  }
}
