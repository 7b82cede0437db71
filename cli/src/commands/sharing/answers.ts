import { type JsonObject, objectOf, stringOf } from "@pkg/data";
import { type DiagnosticCode, DiagnosticError } from "@pkg/diagnostics";
import { type HttpResponse, serverReason } from "@pkg/registry-client";
import { oneLine } from "../../columns.ts";

const CODE_BY_STATUS: Readonly<Record<number, DiagnosticCode>> = {
  400: "server-bad-request",
  401: "login-needed",
  403: "not-permitted",
  404: "server-not-found",
  409: "server-conflict",
  413: "server-too-large",
};

/** Codes of our own server that say more than their status does. */
const FINER_CODES: readonly DiagnosticCode[] = [
  "version-exists",
  "login-failed",
  "login-rate-limited",
  "server-storage",
];

export function jsonOf(response: HttpResponse): JsonObject {
  const fields = parse(response);
  if (fields) return fields;
  throw notFromRegistry(response);
}

/** A proxy's sign-in page comes with status 200, although the registry never saw the request. */
export function refuseWebPage(response: HttpResponse): void {
  if (/^\s*<(!doctype html|html)/i.test(response.body.toString("utf8", 0, 200)))
    throw notFromRegistry(response);
}

function notFromRegistry(response: HttpResponse): DiagnosticError {
  return new DiagnosticError({
    code: "metadata-invalid",
    message: `the answer from ${response.url.origin} is not JSON`,
    hint: "check that the address is a registry's, and that no sign-in page stands in the way",
  });
}

/** `purpose` completes "refused to …". */
export function refusalIn(response: HttpResponse, purpose: string): DiagnosticError {
  const { status, url } = response;
  const { code, hint } = parse(response) ?? {};
  return new DiagnosticError({
    code: FINER_CODES.find((finer) => finer === code) ?? CODE_BY_STATUS[status] ?? "network-status",
    message: `${url.origin} ${status >= 500 ? "failed" : "refused"} to ${purpose}`,
    cause: serverReason(response) ?? `it answered ${status}`,
    hint: oneLine(stringOf(hint)?.slice(0, 500) ?? hintFor(status)),
  });
}

function hintFor(status: number): string {
  if (status === 401) return "run `pkg login`, or set PKG_TOKEN";
  return status === 429 || status >= 500 ? "try again later" : "ask whoever runs the registry";
}

function parse(response: HttpResponse): JsonObject | undefined {
  try {
    return objectOf(JSON.parse(response.body.toString()));
  } catch {
    return undefined;
  }
}
