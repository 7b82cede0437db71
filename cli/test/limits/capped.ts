import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { sandbox } from "../support/sandbox.ts";

const HEAP_MIB = 400;
const KILL_AFTER_MS = 100_000;
const MIB = 2 ** 20;

/** Gives every process of a sandbox a small heap, and kills one that goes on. */
export function cap(box, { heapMib = HEAP_MIB, killAfterMs = KILL_AFTER_MS }) {
  box.env.NODE_OPTIONS = `--max-old-space-size=${heapMib}`;
  box.spawnOptions = { timeout: killAfterMs, killSignal: "SIGKILL" };
  return box;
}

export const cappedSandbox = (files, heapMib) => cap(sandbox(files), { heapMib });

/** What a command says as it fails. A process that ran out of memory or time has no exit code 1 or 2. */
export async function refusalOf(box, command, options) {
  const { code, signal, stderr } = await box.pkg(command, options);
  if (code !== 1 && code !== 2) throw new Error(`pkg ended with ${signal ?? code}:\n${stderr}`);
  return refusalIn(stderr);
}

export function refusalIn(stderr) {
  return { codes: [...new Set(stderr.match(/(?<=^error\[)[\w-]+/gm))], text: stderr };
}

/** A file of zeros that takes no room. */
export function writeSparse(box, name, size) {
  box.write({ [name]: "" });
  fs.truncateSync(box.path(name), size);
}

/** gzip of `head` and then of more than `size` zeros, in parts, so that it is made at once. */
export function gzipBomb(size, head = Buffer.alloc(0)) {
  const part = gzipSync(Buffer.alloc(MIB));
  return Buffer.concat([gzipSync(head), ...Array(size / MIB + 1).fill(part)]);
}
