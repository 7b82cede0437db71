import { objectOf } from "@pkg/data";
import { type Diagnostic, type DiagnosticCode, DiagnosticError } from "@pkg/diagnostics";
import type { FastifyReply, FastifyRequest } from "fastify";
import { LOGIN_WINDOW } from "../accounts/login.ts";
import { explainDiskFault } from "../disk-faults.ts";
import { textOf } from "../json.ts";
import { SECOND } from "../units.ts";

const STATUS: Partial<Record<DiagnosticCode, number>> = {
  "server-bad-request": 400,
  "login-needed": 401,
  "login-failed": 401,
  "not-permitted": 403,
  "server-not-found": 404,
  "server-conflict": 409,
  "version-exists": 409,
  "server-too-large": 413,
  "login-rate-limited": 429,
  "server-upstream": 502,
};

export interface Failure extends Pick<Diagnostic, "code" | "message" | "hint"> {
  readonly status: number;
}

/** Says what a client may be told. The rest goes to the log. */
export function explainFailure(error: unknown, request: FastifyRequest): Failure {
  const diagnostic = error instanceof DiagnosticError ? error.diagnostics[0] : undefined;
  const status = diagnostic && STATUS[diagnostic.code];
  if (diagnostic && status)
    return { status, code: diagnostic.code, message: diagnostic.message, hint: diagnostic.hint };

  // Fastify's own refusals, such as that of a body which is not JSON.
  const { statusCode, message } = objectOf(error);
  if (typeof statusCode === "number" && statusCode >= 400 && statusCode < 500) {
    const code = statusCode === 413 ? "server-too-large" : "server-bad-request";
    return { status: statusCode, code, message: textOf(message, 200) };
  }
  request.log.error({ err: error }, "request failed");
  const diskFault = explainDiskFault(error);
  if (diskFault) return { status: 507, ...diskFault };
  return { status: 500, code: "internal", message: "the registry failed", hint: "its log has the cause" };
}

/** npm clients show `error`, and turbo reads `code` and `message`. */
export function sendFailure(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const { status, code, message, hint } = explainFailure(error, request);
  if (status === 429) reply.header("retry-after", LOGIN_WINDOW / SECOND);
  reply
    .code(status)
    .type("application/json")
    .header("cache-control", "no-store")
    .send({ error: hint ? `${message}; ${hint}` : message, code, message, hint });
}
