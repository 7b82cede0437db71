/** A whole number. */
export type Int = number;

export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };

export interface IoError {
  /** Such as `not-found` or `encoding`. Later versions may add kinds. */
  kind: string;
  /** Names the path and the cause. */
  message: string;
  /** As the caller gave it. */
  path: string;
}

type Fault = readonly [kind: string, cause: string];

const SYSTEM_FAULTS: Readonly<Record<string, Fault>> = {
  ENOENT: ["not-found", "there is no such file or folder"],
  EACCES: ["permission-denied", "permission is denied"],
  EPERM: ["permission-denied", "permission is denied"],
  EROFS: ["permission-denied", "the file system is read-only"],
  EEXIST: ["already-exists", "something else has that name"],
  EISDIR: ["is-directory", "it is a folder"],
  ENOTDIR: ["not-directory", "a part of the path is not a folder"],
  ENOTEMPTY: ["not-empty", "the folder is not empty"],
  ENOSPC: ["no-space", "the disk is full"],
  EDQUOT: ["no-space", "the disk quota is used up"],
  ENAMETOOLONG: ["invalid-path", "the name is too long"],
  ELOOP: ["invalid-path", "its symbolic links form a loop"],
  ERR_INVALID_ARG_VALUE: ["invalid-path", "the path holds a NUL character"],
  ERR_FS_FILE_TOO_LARGE: ["too-large", "it is larger than 2 GiB"],
  ERR_STRING_TOO_LONG: ["too-large", "it is too large to hold as text"],
};

/** A failure that this library decides on. Its message is the cause alone. */
export class Refusal extends Error {
  readonly kind: string;

  constructor(kind: string, cause: string) {
    super(cause);
    this.kind = kind;
  }
}

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code);
}

/** Runs `action`, and words what it throws as "cannot VERB PATH: CAUSE". */
export function attempt<T>(verb: string, path: string, action: () => T): Result<T, IoError> {
  try {
    return { ok: true, value: action() };
  } catch (error) {
    const [kind, cause] = SYSTEM_FAULTS[codeOf(error)] ?? [
      error instanceof Refusal ? error.kind : "other",
      error instanceof Error ? error.message : String(error),
    ];
    return { ok: false, error: { kind, message: `cannot ${verb} ${path || '""'}: ${cause}`, path } };
  }
}

/** For a stream that is not ready: Node has no way to wait for one without giving up the thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
