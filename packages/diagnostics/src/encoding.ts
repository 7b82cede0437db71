import { DiagnosticError } from "./diagnostic.ts";
import type { SourceFile } from "./source.ts";

/** How a file was saved, so that an edit can save it the same way. */
export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be";
  readonly byteOrderMark: boolean;
}

export interface DecodedFile extends SourceFile {
  readonly encoding: Encoding;
}

const SAVE_AS_UTF8 = "save the file as UTF-8";

export function decodeText(bytes: Uint8Array, path: string): DecodedFile {
  const encoding = detectEncoding(bytes, path);
  try {
    return { path, encoding, text: new TextDecoder(encoding.name, { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding.name).decode(bytes);
    const start = Math.max(0, text.indexOf("\ufffd"));
    throw new DiagnosticError({
      code: "file-encoding",
      message: `this file is not valid ${encoding.name.toUpperCase()}`,
      at: { source: { path, text }, start, end: start + 1 },
      cause: "it was probably saved in a legacy code page, such as Windows-1252",
      hint: SAVE_AS_UTF8,
    });
  }
}

export function encodeText(text: string, encoding: Encoding): Buffer {
  const marked = encoding.byteOrderMark ? `\ufeff${text}` : text;
  if (encoding.name === "utf-8") return Buffer.from(marked);
  const littleEndian = Buffer.from(marked, "utf16le");
  return encoding.name === "utf-16le" ? littleEndian : littleEndian.swap16();
}

function detectEncoding(bytes: Uint8Array, path: string): Encoding {
  const startsWith = (...prefix: number[]): boolean => prefix.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    throw new DiagnosticError({
      code: "file-encoding",
      message: "this file is saved as UTF-32, which pkg does not read",
      at: { source: { path, text: "" }, start: 0, end: 0 },
      hint: SAVE_AS_UTF8,
    });
  }
  if (startsWith(0xef, 0xbb, 0xbf)) return { name: "utf-8", byteOrderMark: true };
  if (startsWith(0xff, 0xfe)) return { name: "utf-16le", byteOrderMark: true };
  if (startsWith(0xfe, 0xff)) return { name: "utf-16be", byteOrderMark: true };
  // Every format that pkg reads starts with ASCII, which in UTF-16 is a zero byte beside another.
  if (bytes[0] && bytes[1] === 0) return { name: "utf-16le", byteOrderMark: false };
  if (bytes[0] === 0 && bytes[1]) return { name: "utf-16be", byteOrderMark: false };
  return { name: "utf-8", byteOrderMark: false };
}
