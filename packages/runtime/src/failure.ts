export type FailureCode =
  | "integer-overflow"
  | "division-by-zero"
  | "index-out-of-range"
  | "invalid-operand"
  | "value-mismatch"
  | "host-missing"
  | "host-failed"
  | "timed-out"
  | "panic"
  | "null-pointer"
  | "invalid-format"
  | "assertion-failed"
  | "evaluation-limit"
  | "cannot-wait"
  | "uncaught-throw"
  | "unknown-member"
  | "tya-private"
  | "tya-async"
  | "tya-panic";

/** Ends the run. The command shows an error that has a `pkgCode` as a diagnostic. */
export class Failure extends Error {
  readonly pkgCode: FailureCode;
  readonly hint: string | undefined;

  constructor(code: FailureCode, message: string, details: { hint?: string; cause?: unknown } = {}) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    this.pkgCode = code;
    this.hint = details.hint;
  }
}
