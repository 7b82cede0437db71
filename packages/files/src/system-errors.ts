import type { Diagnostic } from "@pkg/diagnostics";

const PERMISSIONS = ["permission is denied", "check the owner and permissions of it and its folder"] as const;
const NO_ROOM = ["the disk is full", "free some space, then run the command again"] as const;

const EXPLANATIONS: Readonly<Record<string, readonly [cause: string, hint: string]>> = {
  EACCES: PERMISSIONS,
  EPERM: PERMISSIONS,
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: ["it would be larger than this system lets a file be", "raise the limit with `ulimit -f`"],
  EIO: ["the disk reported a fault", "check the disk or its connection, then run the command again"],
  EROFS: ["the file system is read-only", "work in a folder that can be written"],
  EMFILE: ["too many files are open", "raise the limit with `ulimit -n`"],
  EISDIR: ["it is a folder, where a file is needed", "move the folder out of the way"],
  ENOTDIR: ["part of the path is a file, where a folder is needed", "move the file out of the way"],
  EEXIST: ["something else already has that name", "move it out of the way"],
  ELOOP: ["its symbolic links form a loop", "mend or remove the link"],
  ENAMETOOLONG: ["the path is too long for this system", "work in a folder with a shorter path"],
};

/** System calls whose names are not plain words. */
const VERBS: Readonly<Record<string, string>> = {
  mkdir: "create the folder",
  mkdtemp: "create the folder",
  scandir: "list",
  rmdir: "remove",
  unlink: "remove",
  symlink: "link",
  copyfile: "copy",
  chmod: "set the permissions of",
  fsync: "write",
  stat: "look at",
  lstat: "look at",
};

export function errorCode(error: unknown): string | undefined {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  return typeof code === "string" ? code : undefined;
}

export function isMissing(error: unknown): boolean {
  const code = errorCode(error);
  return code === "ENOENT" || code === "ENOTDIR";
}

export function isReadOnly(error: unknown): boolean {
  const code = errorCode(error);
  return code === "EACCES" || code === "EROFS";
}

/** Node names no file when a write fails, or else the temporary one. A user needs to know which disk it was. */
export function failureToWrite(file: string, error: unknown): unknown {
  const isSystemError = error instanceof Error && "syscall" in error;
  return isSystemError ? Object.assign(error, { syscall: "write", path: file }) : error;
}

/** Explains a failure that lies with the machine rather than with pkg. */
export function explainSystemError(error: unknown): Diagnostic | undefined {
  const explanation = EXPLANATIONS[errorCode(error) ?? ""];
  if (!explanation) return undefined;
  const { syscall = "use", path = "a file" } = error as NodeJS.ErrnoException;
  const [cause, hint] = explanation;
  return { code: "file-system", message: `could not ${VERBS[syscall] ?? syscall} ${path}`, cause, hint };
}
