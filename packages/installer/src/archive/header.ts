import { Header } from "tar/header";
import type { Pax } from "tar/pax";

export const BLOCK = 512;

const NAME_BYTES = 100;
const MODE = [100, 108] as const;
const SIZE = [124, 136] as const;
const CHECKSUM = [148, 156] as const;
const TYPE_FLAG = 156;
/** tar takes a name to have a prefix if either of these bytes is set. */
const PREFIX_START = 345;
const PREFIX_TAIL = 475;
const SPACE = 0x20;
const SLASH = 0x2f;
const ZERO = 0x30;

export type TarHeader = Pick<Header, "type" | "path" | "linkpath" | "mode" | "size" | "nullBlock">;

/** Gives `undefined` for a block that is not a header. */
export function decodeHeader(tar: Buffer, offset: number, extended: Pax | undefined): TarHeader | undefined {
  try {
    const plain = extended ? undefined : decodePlainFile(tar, offset);
    if (plain) return plain;
    const header = new Header(tar.subarray(offset, offset + BLOCK), 0, extended);
    return header.cksumValid || header.nullBlock ? header : undefined;
  } catch {
    // A number that cannot be decoded is damage like any other.
    return undefined;
  }
}

/**
 * Nearly every entry is a plain file with a short name. tar's decoder also makes strings and dates of
 * a dozen fields that are never read, which came to a seventh of an install.
 */
function decodePlainFile(tar: Buffer, offset: number): TarHeader | undefined {
  const isPlain =
    tar[offset + TYPE_FLAG] === ZERO && tar[offset + PREFIX_START] === 0 && tar[offset + PREFIX_TAIL] === 0;
  if (!isPlain || readOctal(tar, offset, CHECKSUM) !== checksum(tar, offset)) return undefined;
  let nameEnd = offset;
  while (nameEnd < offset + NAME_BYTES && tar[nameEnd] !== 0) nameEnd++;
  const mode = readOctal(tar, offset, MODE);
  const size = readOctal(tar, offset, SIZE);
  if (mode === undefined || size === undefined || tar[nameEnd - 1] === SLASH) return undefined;
  return {
    type: "File",
    path: tar.toString("utf8", offset, nameEnd),
    linkpath: "",
    mode,
    size,
    nullBlock: false,
  };
}

/** Gives `undefined` unless the field is digits followed by a space or a zero byte. */
function readOctal(
  tar: Buffer,
  offset: number,
  field: readonly [start: number, end: number],
): number | undefined {
  let value: number | undefined;
  for (let at = offset + field[0]; at < offset + field[1]; at++) {
    const byte = tar[at] as number;
    if (byte === 0 || byte === SPACE) return value;
    if (byte < ZERO || byte > ZERO + 7) return undefined;
    value = (value ?? 0) * 8 + byte - ZERO;
  }
  return value;
}

/** The sum of the block's bytes, with spaces in place of the sum itself. */
function checksum(tar: Buffer, offset: number): number {
  let sum = 0;
  for (let at = offset; at < offset + BLOCK; at++) sum += tar[at] as number;
  for (let at = offset + CHECKSUM[0]; at < offset + CHECKSUM[1]; at++) sum += SPACE - (tar[at] as number);
  return sum;
}
