import zlib from "node:zlib";
import { DiagnosticError } from "@pkg/diagnostics";
import { invalidTarball, MAX_UNPACKED_BYTES, tooManyBytes } from "./limits.ts";

const MIN_GZIP_BYTES = 18;
const MEASURING_CHUNK_BYTES = 2 ** 20;
/** No deflate stream grows more than this, so a larger claim is not a size at all. */
const MAX_DEFLATE_RATIO = 1032;

function isGzip(bytes: Buffer): boolean {
  return bytes.length >= MIN_GZIP_BYTES && bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The tar archive in a tarball, which need not be compressed. */
export async function inflate(bytes: Buffer, subject: string): Promise<Buffer> {
  if (!isGzip(bytes)) return bytes;
  try {
    return inflateAsClaimed(bytes, subject) ?? inflateTo(bytes, await measure(bytes, subject));
  } catch (error) {
    if (error instanceof DiagnosticError) throw error;
    throw invalidTarball(subject, `its compression is damaged (${(error as Error).message})`);
  }
}

/** Into one buffer of the right size, so that nothing is copied. */
function inflateTo(bytes: Buffer, size: number): Buffer {
  const chunkSize = Math.max(size + 1, zlib.constants.Z_MIN_CHUNK);
  return zlib.gunzipSync(bytes, { chunkSize, maxOutputLength: chunkSize });
}

/** gzip ends with the size of its content, unless it is padded, in several parts, or lying. */
function inflateAsClaimed(bytes: Buffer, subject: string): Buffer | undefined {
  const claimed = bytes.readUInt32LE(bytes.length - 4);
  if (claimed > bytes.length * MAX_DEFLATE_RATIO) return undefined;
  if (claimed > MAX_UNPACKED_BYTES) throw tooManyBytes(subject);
  try {
    return inflateTo(bytes, claimed);
  } catch {
    return undefined;
  }
}

/** Counts the content without keeping it, so that an archive past the limit costs no memory. */
async function measure(bytes: Buffer, subject: string): Promise<number> {
  let size = 0;
  for await (const chunk of zlib.createGunzip({ chunkSize: MEASURING_CHUNK_BYTES }).end(bytes)) {
    size += chunk.length;
    if (size > MAX_UNPACKED_BYTES) throw tooManyBytes(subject);
  }
  return size;
}
