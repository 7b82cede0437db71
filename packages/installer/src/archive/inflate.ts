import zlib from "node:zlib";
import { errorCode } from "@pkg/files";
import { invalidTarball, MAX_UNPACKED_BYTES, tooManyBytes } from "./limits.ts";

const MIN_GZIP_BYTES = 18;
const MIN_CHUNK_BYTES = 16 * 1024;
/** No deflate stream grows more than this, so a larger claim is not a size at all. */
const MAX_DEFLATE_RATIO = 1032;

function isGzip(bytes: Buffer): boolean {
  return bytes.length >= MIN_GZIP_BYTES && bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The tar archive in a tarball, which need not be compressed. */
export function inflate(bytes: Buffer, subject: string): Buffer {
  if (!isGzip(bytes)) return bytes;
  // gzip ends with the size of its content, so one buffer of the right size does, with no copying.
  const claimed = bytes.readUInt32LE(bytes.length - 4);
  const plausible = claimed <= bytes.length * MAX_DEFLATE_RATIO;
  if (plausible && claimed > MAX_UNPACKED_BYTES) throw tooManyBytes(subject);
  const chunkSize = Math.max(plausible ? claimed + 1 : 0, MIN_CHUNK_BYTES);
  try {
    return zlib.gunzipSync(bytes, { chunkSize, maxOutputLength: MAX_UNPACKED_BYTES });
  } catch (error) {
    if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") throw tooManyBytes(subject);
    throw invalidTarball(subject, `its compression is damaged (${(error as Error).message})`);
  }
}
