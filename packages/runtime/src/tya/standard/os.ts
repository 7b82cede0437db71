import { pause } from "../../streams.ts";
import { needText, performing, raising } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { decode } from "../utf8.ts";

const STANDARD_INPUT = 0;
const CHUNK_BYTES = 65536;
const LINE_FEED = 10;

let unread: Buffer = Buffer.alloc(0);

function readChunk(): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      return chunk.subarray(0, process.getBuiltinModule("node:fs").readSync(STANDARD_INPUT, chunk));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error.
      if (code === "EOF") return Buffer.alloc(0);
      if (code !== "EAGAIN") throw error;
      pause(5);
    }
  }
}

/** The next line without its ending, or nil at the end of the input. */
function readLine(): string | null {
  const pieces: Buffer[] = [];
  while (!unread.includes(LINE_FEED)) {
    pieces.push(unread);
    unread = raising("read_line", readChunk);
    if (unread.length === 0) return decode(Buffer.concat(pieces)) || null;
  }
  const end = unread.indexOf(LINE_FEED);
  pieces.push(unread.subarray(0, end));
  unread = unread.subarray(end + 1);
  return decode(Buffer.concat(pieces)).replace(/\r$/, "");
}

const statics = {
  args: (): string[] => process.argv.slice(2),
  env: (name: unknown): unknown =>
    performing("os.env", [name], () =>
      typeof name === "string" && Object.hasOwn(process.env, name) ? process.env[name] : null,
    ),
  exit: (code: unknown): never => process.exit(typeof code === "number" ? code & 0xff : 0),
  cwd: (): unknown => performing("os.cwd", [], () => process.cwd()),
  chdir: (path: unknown): unknown =>
    performing("os.chdir", [path], () => process.chdir(needText("os.chdir", path))),
};

export const functions = { ...statics, read_line: (): unknown => performing("read_line", [], readLine) };

export const members = classModule("Os", statics);
