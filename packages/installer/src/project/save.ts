import fs from "node:fs";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { isFile, readTextFile, writeFileAtomic } from "@pkg/files";
import { formatLockfile, LOCKFILE_NAME, type Lockfile } from "@pkg/lockfile";
import type { EditedManifest } from "@pkg/manifest";
import { previousLockfile } from "./resolve.ts";
import type { Session } from "./session.ts";

export interface Saved {
  /** What pkg.lock now holds. */
  readonly lockfileText: string;
  readonly lockfileChanged: boolean;
  /** Puts back what was there before. */
  undo(): void;
}

/** Writes the manifests and then the lockfile. After a kill between the two, the next install finishes the job. */
export function save(
  session: Session,
  edits: readonly EditedManifest[],
  lockfile: Lockfile | undefined,
): Saved {
  for (const edit of edits) refuseIfEdited(session, edit.path);
  const storedText = session.stored?.source.text ?? "";
  const text = !lockfile || lockfile === previousLockfile(session) ? storedText : formatLockfile(lockfile);
  // A checkout that turned the line ends into CRLF has changed nothing.
  const lockfileChanged = text !== storedText && text !== storedText.replaceAll("\r\n", "\n");
  // Of two edits of one file, the later is built on the earlier.
  const writes = new Map<string, string | Buffer>(edits.map((edit) => [edit.path, edit.bytes]));
  if (lockfileChanged) writes.set(path.join(session.workspace.root.dir, LOCKFILE_NAME), text);

  const originals = new Map<string, Buffer | undefined>();
  const undo = (): void => {
    for (const [file, bytes] of originals) {
      if (bytes) writeFileAtomic(file, bytes, { durable: true });
      else fs.rmSync(file, { force: true });
    }
  };
  try {
    for (const [file, data] of writes) {
      const original = isFile(file) ? fs.readFileSync(file) : undefined;
      writeFileAtomic(file, data, { durable: true });
      originals.set(file, original);
    }
  } catch (error) {
    undo();
    throw error;
  }
  return { lockfileText: lockfileChanged ? text : storedText, lockfileChanged, undo };
}

/** Downloads take a while, and an edit made meanwhile must not be overwritten. */
function refuseIfEdited(session: Session, file: string): void {
  const { root, packages } = session.workspace;
  const catalogFiles = [...root.catalogs.values()].flatMap((entries) =>
    [...entries.values()].map(({ at }) => at.source),
  );
  const read = [...packages.map(({ source }) => source), ...catalogFiles].find(
    ({ path }) => path === file,
  )?.text;
  if (readTextFile(file)?.text === read) return;
  throw new DiagnosticError({
    code: "manifest-changed",
    message: `${file} was edited while pkg was working`,
    cause: "saving it now would lose that edit, so nothing was saved",
    hint: "run the command again",
  });
}
