import type { Diagnostic } from "@pkg/diagnostics";
import { isReadOnly } from "@pkg/files";

// libsql gives some errors no code, so SQLite's are known by their wording.
const NO_ROOM = /ENOSPC|EDQUOT|EFBIG|database or disk is full/;

/** Explains a failure of the disk that holds the database or the storage. It names no path, so a client may see it. */
export function explainDiskFault(error: unknown): Diagnostic | undefined {
  const text = String(error);
  const fault = (problem: string, remedy: string): Diagnostic => ({
    code: "server-storage",
    message: `the registry cannot save anything, since ${problem}`,
    hint: `whoever runs it must ${remedy}; then try again`,
  });
  if (NO_ROOM.test(text)) return fault("its disk is full", "free some space");
  if (text.includes("disk I/O error")) return fault("its disk is full or failing", "check that disk");
  if (!isReadOnly(error) && !text.includes("readonly database")) return undefined;
  return fault("its data is read-only", "let the server's user write to the data folder");
}
