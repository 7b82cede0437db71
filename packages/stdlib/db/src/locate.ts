import fs from "node:fs";
import path from "node:path";
import { Fault } from "./result.ts";

const MAGIC = "SQLite format 3\0";
/** The byte of the header that is 2 in write-ahead mode. */
const WRITE_VERSION = 18;

/** The file's real path, so that every name for it shares one lock and one journal. */
export function locate(name: string, mayCreate: boolean): string {
  const header = Buffer.alloc(WRITE_VERSION + 1);
  let file: string;
  try {
    if (mayCreate && !fs.existsSync(name)) {
      fs.mkdirSync(path.dirname(name), { recursive: true });
      fs.appendFileSync(name, "");
    }
    file = fs.realpathSync.native(name);
    const descriptor = fs.openSync(file, "r");
    try {
      fs.readSync(descriptor, header);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new Fault("not-found", "there is no such file");
    throw new Fault("cannot-open", code === "EISDIR" ? "it is a folder" : message);
  }
  if (header.toString("latin1").startsWith(MAGIC) && header[WRITE_VERSION] === 2) {
    const advice = 'run "PRAGMA journal_mode = DELETE" on it with the sqlite3 command first';
    throw new Fault("cannot-open", `it is in WAL mode, which is not supported; ${advice}`);
  }
  return file;
}
