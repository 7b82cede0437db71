import { DiagnosticError, printable, quote } from "@pkg/diagnostics";
import { errorCode } from "@pkg/files";
import type { HttpResponse } from "./exchange.ts";

const CONNECTION_CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection was cut",
  UND_ERR_SOCKET: "the connection closed before the answer was complete",
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: "the connection closed before the answer was complete",
  ENOTFOUND: "the host's name is not known",
  EAI_AGAIN: "the host's name could not be looked up",
  ENETUNREACH: "there is no route to the network",
  EHOSTUNREACH: "there is no route to the host",
};

/** A URL without its password or query, either of which may be a secret. */
export function displayUrl(url: URL): string {
  return url.origin + url.pathname;
}

export function isCertificateError(error: unknown): boolean {
  return /CERT|UNABLE_TO_VERIFY/.test(errorCode(error) ?? "");
}

export function connectionError(url: URL, error: unknown): DiagnosticError {
  const code = errorCode(error) ?? "";
  const detail = error instanceof Error ? error.message : String(error);
  if (isCertificateError(error)) {
    return new DiagnosticError({
      code: "network-certificate",
      message: `the certificate of ${url.origin} is not trusted`,
      cause: detail,
      hint: "if your network has its own authority, name its certificate with `cafile=PATH` in .npmrc",
    });
  }
  if (/TIMEOUT|TIMEDOUT/.test(code)) {
    return new DiagnosticError({
      code: "network-timeout",
      message: `${url.origin} did not answer in time`,
      cause: `the request for ${url.pathname} went unanswered`,
      hint: "check the network and try again, or raise `fetch-timeout` (milliseconds) in .npmrc",
    });
  }
  return new DiagnosticError({
    code: "network-unreachable",
    message: `could not reach ${url.origin}`,
    cause: CONNECTION_CAUSES[code] ?? detail,
    hint: "check the address (`--registry`, PKG_REGISTRY, `[registries]` or .npmrc), the network and any proxy",
  });
}

/** The reason that a registry gives in the body of a refusal, fit to print. */
export function serverReason(response: HttpResponse): string | undefined {
  try {
    const { error, message, reason } = JSON.parse(response.body.toString());
    const text = [message, reason, error].find((value) => typeof value === "string" && value !== "");
    return text === undefined ? undefined : printable(text.slice(0, 500));
  } catch {
    return undefined;
  }
}

/** Explains an answer that is not a success. `subject` is what was asked for. */
export function statusError(response: HttpResponse, subject: string): DiagnosticError {
  const { url, status } = response;
  const reason = serverReason(response);
  const answer = `it answered ${status}${reason === undefined ? "" : ` (${reason})`}`;
  if (status === 401 || status === 403) {
    return new DiagnosticError({
      code: "network-unauthorized",
      message: `${url.origin} refused access to ${subject}`,
      cause: `${answer}, and ${response.authorized ? "credentials were sent" : "pkg has no credentials for it"}`,
      hint: `run ${quote("pkg login")}, set PKG_TOKEN, or add \`//${url.host}/:_authToken=TOKEN\` to .npmrc`,
    });
  }
  return new DiagnosticError({
    code: "network-status",
    message: `${url.origin} could not serve ${subject}`,
    cause: answer,
    hint: status >= 500 || status === 429 ? "try again later" : `check that ${displayUrl(url)} is right`,
  });
}

export function tooLarge(url: URL, maxBytes: number): DiagnosticError {
  return new DiagnosticError({
    code: "download-too-large",
    message: `${displayUrl(url)} is too large to download`,
    cause: `the limit is ${maxBytes / 2 ** 20} MiB`,
    hint: "use another version of the package, or tell its publisher",
  });
}

export function offlineMiss(subject: string): DiagnosticError {
  return new DiagnosticError({
    code: "offline-miss",
    message: `${subject} is not on this machine`,
    cause: "`--offline` forbids fetching it",
    hint: "run the command once without `--offline`",
  });
}
