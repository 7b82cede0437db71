import { createWriteStream, openAsBlob } from "node:fs";
import fs from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { formatSize } from "@pkg/packer/size";
import { refusal } from "../refusal.ts";

/** Passes chunks on until they add up to more than `maxBytes`. */
export async function* limitSize(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes: number,
  what: string,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(what, maxBytes);
    yield chunk;
  }
}

export function tooLarge(what: string, maxBytes: number): Error {
  return refusal(
    "server-too-large",
    `${what} is larger than this registry's limit of ${formatSize(maxBytes)}`,
  );
}

/** Holds a stream in a temporary file, so that it can be measured and checked without filling memory. */
export async function spool<Result>(
  chunks: AsyncIterable<Uint8Array>,
  use: (content: Blob) => Promise<Result>,
): Promise<Result> {
  const dir = await fs.mkdtemp(path.join(os.tmpdir(), "pkg-registry-"));
  try {
    const file = path.join(dir, "content");
    await pipeline(chunks, createWriteStream(file));
    return await use(await openAsBlob(file));
  } finally {
    await fs.rm(dir, { recursive: true, force: true });
  }
}
