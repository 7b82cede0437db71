import type { IncomingMessage } from "node:http";

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const PRINTABLE_ASCII = /^[\t -~]*$/;
const CONTROL = /[^\t -~\u0080-\uffff]/;
const PARAMETER = /;\s*([^\s=;]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;]*))/g;

export function isToken(text: string): boolean {
  return TOKEN.test(text);
}

/** Names that come from a client, such as `constructor`, must find nothing inherited. */
export function emptyDictionary(): Record<string, string> {
  return Object.create(null);
}

/** The value as Node writes it, a byte for each character. Throws if it could be taken for a further header. */
export function encodeHeader(name: string, value: unknown): string {
  if (!isToken(name)) throw new TypeError(`${JSON.stringify(name)} cannot be the name of a header`);
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (typeof value !== "string") throw new TypeError(`the value of the header ${name} is not text`);
  if (PRINTABLE_ASCII.test(value)) return value;
  if (CONTROL.test(value)) {
    throw new TypeError(`the value of the header ${name} holds a line break or a control character`);
  }
  return Buffer.from(value).toString("latin1");
}

/** Lowercase names, and one text for each. */
export function receivedHeaders(message: IncomingMessage): Record<string, string> {
  const { headers } = message;
  for (const name in headers) {
    const value = headers[name] ?? "";
    // Only Set-Cookie is a list, since its values hold commas.
    if (typeof value !== "string") headers[name] = value.map(decodeHeader).join("\n");
    else if (!PRINTABLE_ASCII.test(value)) headers[name] = decodeHeader(value);
  }
  return headers as Record<string, string>;
}

function decodeHeader(latin1: string): string {
  const utf8 = Buffer.from(latin1, "latin1").toString();
  return utf8.includes("\ufffd") ? latin1 : utf8;
}

/** Splits `text/html; charset=utf-8` into its lowercase first part and its parameters. */
export function splitParameters(header: string): { value: string; parameters: Map<string, string> } {
  const parameters = new Map<string, string>();
  for (const [, name = "", quoted, bare = ""] of header.matchAll(PARAMETER)) {
    parameters.set(name.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare.trim());
  }
  return { value: (header.split(";", 1)[0] ?? "").trim().toLowerCase(), parameters };
}

/** Decodes as a browser does: by the byte order mark, else the declared charset, else as UTF-8. */
export function decodeBody(bytes: Uint8Array, contentType: string | undefined): string {
  const charset = markedCharset(bytes) ?? splitParameters(contentType ?? "").parameters.get("charset");
  try {
    const decoder = new TextDecoder(charset);
    // Unless it is streaming, Node 20 takes Windows-1252 for Latin-1.
    return decoder.decode(bytes, { stream: decoder.encoding === "windows-1252" });
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

function markedCharset([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}
