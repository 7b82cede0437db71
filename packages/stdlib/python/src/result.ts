export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };

export interface BridgeError {
  /** Such as `exception`, `mismatch` or `time-limit`. Later versions may add kinds. */
  kind: string;
  /** The class of a Python exception, such as `ValueError`, and otherwise `BridgeError`. */
  type: string;
  /** Of an exception, the last line of its traceback. */
  message: string;
  /** As Python prints it. Empty unless Python raised an exception. */
  traceback: string;
  /** Of a mismatch, where the value is, such as `result[2].price`. */
  path: string;
}

/** The diagnostic code and the next step for each kind. */
const KINDS = {
  exception: ["python-exception", "to handle it, take the result as a Result"],
  mismatch: ["python-mismatch", "change the value, or the type that is expected"],
  "not-found": ["python-name-not-found", "correct the name"],
  "module-not-found": [
    "python-module-not-found",
    "install a library with that Python's pip; a module of your own goes in the package's python/ folder",
  ],
  "no-python": ["python-not-found", "install Python 3.8 or later, or set `interpreter` under [ffi.python]"],
  crashed: ["python-crashed", "see what Python wrote above; the next call starts a new interpreter"],
  "time-limit": ["python-time-limit", "raise `max_wall_time_seconds` under [ffi.python]"],
  "memory-limit": ["python-memory-limit", "raise `max_memory_mb` under [ffi.python]"],
  sandbox: ["python-sandbox", 'to run with what this system can enforce, set `sandbox = "best-effort"`'],
  unbuilt: ["python-sandbox", "start the program with `pkg run`, or from the dist/ that `pkg build` makes"],
  "needs-approval": ["needs-approval", "make the call in Corvid, after `approve PyCall(…)`"],
} as const;

type Kind = keyof typeof KINDS;

/** Unwinds to the public function. Not an Error, whose stack a caller that takes a Result has no use for. */
export class Fault {
  readonly error: BridgeError;

  constructor(kind: Kind, message: string, details: Partial<BridgeError> = {}) {
    this.error = { kind, type: "BridgeError", message, traceback: "", path: "", ...details };
  }
}

export function mismatch(path: string, cause: string): Fault {
  return new Fault("mismatch", `${path}: ${cause}`, { path });
}

export function attempt<T>(action: () => T): Result<T, BridgeError> {
  try {
    return { ok: true, value: action() };
  } catch (thrown) {
    if (thrown instanceof Fault) return { ok: false, error: thrown.error };
    throw thrown;
  }
}

/** The command shows an error that has a `pkgCode` as a diagnostic. */
export function valueOrThrow<T>(result: Result<T, BridgeError>): T {
  if (result.ok) return result.value;
  const { kind, type, message, traceback, path } = result.error;
  const [pkgCode, usualHint] = KINDS[kind as Kind] ?? KINDS.exception;
  const hint =
    type === "PermissionError"
      ? "if the sandbox refused this, see `allow_fs_read`, `allow_fs_write` and `deny_network` under [ffi.python]"
      : usualHint;
  const headline = kind === "mismatch" ? `${type}: ${message}` : message;
  const error = new Error(traceback ? `${headline}\n${traceback.trimEnd()}` : headline);
  throw Object.assign(error, { pkgCode, hint, kind, type, traceback, path });
}
