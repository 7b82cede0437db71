import type { Diagnostic } from "@pkg/diagnostics";

const PERMISSIONS = ["permission is denied", "check the owner and permissions of it and its folder"] as const;
const NO_ROOM = ["the disk is full", "free some space, then run the command again"] as const;

const EXPLANATIONS: Readonly<Record<string, readonly [cause: string, hint: string]>> = {
  EACCES: PERMISSIONS,
  EPERM: PERMISSIONS,
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EROFS: ["the file system is read-only", "work in a folder that can be written"],
  EMFILE: ["too many files are open", "raise the limit with `ulimit -n`"],
  EISDIR: ["it is a folder, where a file is needed", "move the folder out of the way"],
  ENOTDIR: ["part of the path is a file, where a folder is needed", "move the file out of the way"],
  EEXIST: ["something else already has that name", "move it out of the way"],
  ELOOP: ["its symbolic links form a loop", "mend or remove the link"],
  ENAMETOOLONG: ["the path is too long for this system", "work in a folder with a shorter path"],
};

export function errorCode(error: unknown): string | undefined {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  return typeof code === "string" ? code : undefined;
}

export function isMissing(error: unknown): boolean {
  const code = errorCode(error);
  return code === "ENOENT" || code === "ENOTDIR";
}

/** Explains a failure that lies with the machine rather than with pkg. */
export function explainSystemError(error: unknown): Diagnostic | undefined {
  const explanation = EXPLANATIONS[errorCode(error) ?? ""];
  if (!explanation) return undefined;
  const { syscall = "use", path = "a file" } = error as NodeJS.ErrnoException;
  const [cause, hint] = explanation;
  return { code: "file-system", message: `could not ${syscall} ${path}`, cause, hint };
}
