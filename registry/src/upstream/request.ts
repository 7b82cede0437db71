import { buffer } from "node:stream/consumers";
import { DiagnosticError } from "@pkg/diagnostics";
import { reasonOf } from "../refusal.ts";
import { limitSize } from "../storage/spool.ts";
import { MINUTE } from "../units.ts";

const TRANSFER_TIMEOUT = 10 * MINUTE;

interface UpstreamRequest {
  /** What is asked for, as a message names it. */
  readonly subject: string;
  readonly url: string;
  readonly headers?: Record<string, string>;
  /** Makes it a POST. */
  readonly body?: string;
  readonly timeout?: number;
  /** The statuses which say that there is no such thing. */
  readonly absent?: readonly number[];
}

/** `read` gets `undefined` where there is no such thing. */
export async function ask<Result>(
  token: string | undefined,
  request: UpstreamRequest,
  read: (response: Response | undefined) => Promise<Result>,
): Promise<Result> {
  const { url, body, timeout = TRANSFER_TIMEOUT, absent = [404] } = request;
  const method = body === undefined ? "GET" : "POST";
  const headers = {
    ...request.headers,
    "user-agent": "pkg/registry",
    ...(token && { authorization: `Bearer ${token}` }),
  };
  try {
    const response = await fetch(url, { method, headers, body, signal: AbortSignal.timeout(timeout) });
    if (response.ok || response.status === 304) return await read(response);
    await response.body?.cancel();
    if (absent.includes(response.status)) return await read(undefined);
    throw new Error(`it answered ${response.status}`);
  } catch (error) {
    throw new DiagnosticError({
      code: "server-upstream",
      message: `the upstream registry did not give ${request.subject}: ${reasonOf(error)}`,
      hint: "try again later",
    });
  }
}

export async function bodyOf({ body }: Response, maxBytes: number): Promise<Buffer> {
  return body ? buffer(limitSize(body, maxBytes, "its answer")) : Buffer.alloc(0);
}

export function withDeadline<Result>(work: Promise<Result>, milliseconds: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("upstream is slow to answer")), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
