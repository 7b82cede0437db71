/// <reference lib="es2024.string" />
// A Tya string is a run of bytes, held as JavaScript text. A byte that is no part of a whole UTF-8 character
// stands as the lone surrogate U+DC00 + byte, and such bytes become a character again when they meet.

const STRAY_BASE = 0xdc00;
const STRAY_BYTES = /([\udc80-\udcff]+)/u;
const NOT_ASCII = /[^\0-\x7f]/;
const WHOLE_CHARACTERS_OR_BYTE =
  /((?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf])|[\x80-\xff]/g;

/** Up to this length, looking at each character is quicker than remembering the text. */
const SHORT_TEXT = 24;

export function hasStrayBytes(text: string): boolean {
  return !text.isWellFormed() && STRAY_BYTES.test(text);
}

export function encode(text: string): Buffer {
  if (!hasStrayBytes(text)) return Buffer.from(text);
  const pieces = text.split(STRAY_BYTES);
  return Buffer.concat(pieces.map((piece, index) => Buffer.from(piece, index % 2 ? "latin1" : "utf8")));
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decode(bytes: Uint8Array): string {
  const text = asBuffer(bytes).toString();
  if (!text.includes("\ufffd")) return text;
  return asBuffer(bytes)
    .toString("latin1")
    .replace(WHOLE_CHARACTERS_OR_BYTE, (byte, whole?: string) =>
      whole ? Buffer.from(whole, "latin1").toString() : fromByte(byte.charCodeAt(0)),
    );
}

export function fromByte(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : STRAY_BASE + byte);
}

/** Whether the text starts with a byte that could complete a character before it. */
export function continuesCharacter(text: string): boolean {
  return text !== "" && (text.charCodeAt(0) & 0xffc0) === 0xdc80;
}

export function mend(text: string): string {
  return hasStrayBytes(text) ? decode(encode(text)) : text;
}

export function concat(left: string, right: string): string {
  if (!continuesCharacter(right)) return left + right;
  const tail = /[\udc80-\udcff]{0,3}$/u.exec(left.slice(-4))?.[0] ?? "";
  return left.slice(0, left.length - tail.length) + mend(tail + right);
}

interface Measured {
  readonly text: string;
  /** Absent for ASCII, where each character is its byte. */
  readonly bytes: Buffer | undefined;
}

// A loop asks about the same one or two strings again and again, which must not cost their length each time.
let latest: Measured = { text: "", bytes: undefined };
let earlier: Measured = latest;

function bytesUnlessAscii(text: string): Buffer | undefined {
  if (text.length <= SHORT_TEXT && isShortAscii(text)) return undefined;
  if (text !== latest.text) {
    const found = text === earlier.text ? earlier : measure(text);
    earlier = latest;
    latest = found;
  }
  return latest.bytes;
}

function measure(text: string): Measured {
  return { text, bytes: NOT_ASCII.test(text) ? encode(text) : undefined };
}

function isShortAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false;
  return true;
}

export function byteLength(text: string): number {
  return bytesUnlessAscii(text)?.length ?? text.length;
}

export function byteAt(text: string, index: number): string | null {
  const bytes = bytesUnlessAscii(text);
  if (bytes === undefined) return text[index] ?? null;
  const byte = bytes[index];
  return byte === undefined ? null : fromByte(byte);
}

/** One character for each byte, so that JavaScript's searches see bytes. */
export function toByteText(text: string): string {
  return encode(text).toString("latin1");
}

export function fromByteText(text: string): string {
  return decode(Buffer.from(text, "latin1"));
}
