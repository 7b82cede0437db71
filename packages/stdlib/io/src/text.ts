import { codeOf, Refusal } from "./result.ts";

/** The encoding that the first bytes of a file give away. */
export function detectEncoding([first, second, third, fourth]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "utf-32le" : "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return "utf-32be";
  // With no mark, UTF-16 that starts with Latin letters has a zero in every other byte.
  if (first && second === 0 && third && fourth === 0) return "utf-16le";
  if (first === 0 && second && third === 0 && fourth) return "utf-16be";
  return "utf-8";
}

/** Drops a byte order mark. Bytes that are not valid are refused, since a code page cannot be guessed. */
export function decodeText(bytes: Uint8Array, encoding: string, firstLine = 1): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it is streaming, Node 20 takes Windows-1252 for Latin-1, and loses € and curly quotes.
    return decoder.decode(bytes, { stream: decoder.encoding === "windows-1252" });
  } catch (error) {
    if (codeOf(error) === "ERR_ENCODING_NOT_SUPPORTED") {
      throw new Refusal("encoding", `the encoding ${encoding} is not supported; save it as UTF-8`);
    }
    if (codeOf(error) !== "ERR_ENCODING_INVALID_ENCODED_DATA") throw error;
    const [valid = ""] = new TextDecoder(encoding).decode(bytes).split("\ufffd", 1);
    const line = firstLine + valid.split("\n").length - 1;
    const advice = "save it as UTF-8, or give its encoding, such as windows-1252";
    throw new Refusal("encoding", `line ${line} is not valid ${encoding.toUpperCase()}; ${advice}`);
  }
}

export function encodeText(text: string, encoding: string): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  throw new Refusal("encoding", `the encoding ${encoding} is not supported; save it as UTF-8`);
}

/** The end of the last line starts no further one. */
export function splitLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}
