import { sortedEntries } from "@pkg/data";
import { gzipSync } from "fflate";
import { Header } from "tar/header";
import { Pax } from "tar/pax";

const BLOCK = 512;

/** The date that npm gives every file too. Some tools reject the epoch itself. */
const FIXED_TIME = new Date("1985-10-26T08:15:00Z");

/** In hex: `#!`, ELF, and the 64-bit and universal forms of Mach-O. */
const PROGRAM_STARTS = ["2321", "7f454c46", "cffaedfe", "cafebabe"];

/**
 * A gzipped tar archive of `files` under `package/`, which depends on their names and contents alone.
 * So whether a file is executable is read from its content or `commands`, since Windows has no such bit,
 * and deflate runs in JavaScript, since zlib's output differs between processors.
 */
export function createArchive(
  files: ReadonlyMap<string, Uint8Array>,
  commands: ReadonlySet<string> = new Set(),
): Buffer {
  const blocks: Uint8Array[] = [];
  for (const [name, content] of sortedEntries(files)) {
    const path = `package/${name}`;
    const mode = commands.has(name) || isProgram(content) ? 0o755 : 0o644;
    const block = Buffer.alloc(BLOCK);
    const header = new Header({
      path,
      mode,
      size: content.length,
      type: "File",
      mtime: FIXED_TIME,
      uid: 0,
      gid: 0,
    });
    const needsLongName = header.encode(block);
    if (needsLongName) blocks.push(new Pax({ path, mtime: FIXED_TIME }).encode());
    blocks.push(block, content, Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK));
  }
  blocks.push(Buffer.alloc(2 * BLOCK));
  return Buffer.from(gzipSync(Buffer.concat(blocks), { level: 9, mem: 8, mtime: 0 }));
}

function isProgram(content: Uint8Array): boolean {
  const start = Buffer.from(content.subarray(0, 4)).toString("hex");
  return PROGRAM_STARTS.some((magic) => start.startsWith(magic));
}
