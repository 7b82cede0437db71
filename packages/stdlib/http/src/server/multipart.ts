// The body is already in memory, and a language without promises must be able to read it, so this is not a
// streaming parser.
import { splitParameters } from "../headers.ts";
import { failure, type HttpError, type Result } from "../result.ts";

export interface Part {
  readonly name: string;
  readonly filename: string | undefined;
  readonly contentType: string | undefined;
  readonly content: Buffer;
}

const MAX_PARTS = 10_000;
const MAX_PART_HEAD_BYTES = 2048;

function malformed(why: string): Result<never, HttpError> {
  return failure("invalid-form", `the multipart body ${why}`);
}

export function splitMultipart(body: Buffer, boundary: string | undefined): Result<Part[], HttpError> {
  if (!boundary) return malformed("has no boundary in its Content-Type");
  const delimiter = Buffer.from(`\r\n--${boundary}`);
  // The first delimiter needs no line break before it.
  const opensAtOnce = body.subarray(0, delimiter.length - 2).equals(delimiter.subarray(2));
  let position = opensAtOnce ? -2 : body.indexOf(delimiter);
  const parts: Part[] = [];
  while (position !== -1) {
    const start = position + delimiter.length;
    if (body.toString("latin1", start, start + 2) === "--") return { ok: true, value: parts };
    if (parts.length === MAX_PARTS) return malformed(`has more than ${MAX_PARTS} parts`);
    position = body.indexOf(delimiter, start);
    if (position === -1) break;
    const part = readPart(body.subarray(start, position));
    if (!part.ok) return part;
    parts.push(part.value);
  }
  return malformed("ends before its closing boundary");
}

function readPart(bytes: Buffer): Result<Part, HttpError> {
  const headEnd = bytes.subarray(0, MAX_PART_HEAD_BYTES).indexOf("\r\n\r\n");
  if (headEnd === -1) return malformed(`has a part whose headers do not end in ${MAX_PART_HEAD_BYTES} bytes`);
  const lines = bytes.toString("utf8", 0, headEnd).split("\r\n");
  const header = (name: string): string | undefined =>
    lines
      .find((line) => line.toLowerCase().startsWith(`${name}:`))
      ?.slice(name.length + 1)
      .trim();
  const { parameters } = splitParameters(header("content-disposition") ?? "");
  const name = unescapeName(parameters.get("name"));
  if (name === undefined) return malformed("has a part with no name");
  const filename = extendedValue(parameters.get("filename*")) ?? unescapeName(parameters.get("filename"));
  const content = bytes.subarray(headEnd + 4);
  return { ok: true, value: { name, filename, contentType: header("content-type"), content } };
}

/** Browsers escape these three characters and no others. */
function unescapeName(name: string | undefined): string | undefined {
  return name?.replace(/%(22|0D|0A)/g, (escaped) => decodeURIComponent(escaped));
}

/** The `utf-8''caf%C3%A9` of RFC 8187, which some libraries send. */
function extendedValue(value: string | undefined): string | undefined {
  const encoded = /^utf-8'[^']*'(.*)$/i.exec(value ?? "")?.[1];
  return encoded && process.getBuiltinModule("node:querystring").unescape(encoded);
}
