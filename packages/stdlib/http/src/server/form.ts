import { decodeBody, emptyDictionary, splitParameters } from "../headers.ts";
import { failure, type HttpError, type Result } from "../result.ts";
import type { Request } from "./model.ts";
import { splitMultipart } from "./multipart.ts";
import { parsePairs } from "./target.ts";

export interface UploadedFile {
  /** The name of the form's field. */
  field: string;
  /** The client's name for the file, without any folder. */
  filename: string;
  contentType: string;
  body: Uint8Array;
}

export interface Form {
  /** Of a repeated field, the last value. */
  fields: Record<string, string>;
  /** Every value of each field, for checkboxes and multiple selections. */
  lists: Record<string, string[]>;
  files: UploadedFile[];
}

/**
 * The body of a request as text, decoded by its charset or else as UTF-8.
 * @effects
 */
export function bodyText(request: Request): string {
  return decodeBody(request.body, request.headers["content-type"]);
}

/**
 * The body of a request as a form, URL-encoded or multipart.
 * @effects
 */
export function form(request: Request): Result<Form, HttpError> {
  const { value: type, parameters } = splitParameters(request.headers["content-type"] ?? "");
  const body = Buffer.from(request.body.buffer, request.body.byteOffset, request.body.length);
  const value: Form = { fields: emptyDictionary(), lists: Object.create(null), files: [] };
  if (type === "application/x-www-form-urlencoded") {
    for (const [name, text] of parsePairs(body.toString("latin1"))) addField(value, name, text);
    return { ok: true, value };
  }
  if (type !== "multipart/form-data") {
    return failure("invalid-form", `the body is not a form: its Content-Type is ${type || "missing"}`);
  }
  const parts = splitMultipart(body, parameters.get("boundary"));
  if (!parts.ok) return parts;
  for (const { name, filename, contentType, content } of parts.value) {
    if (filename === undefined) addField(value, name, decodeBody(content, contentType));
    // A browser sends a file input that was left empty as a part with no name and no content.
    else if (filename !== "" || content.length > 0) {
      value.files.push({
        field: name,
        filename: withoutFolders(filename),
        contentType: contentType ?? "application/octet-stream",
        body: content,
      });
    }
  }
  return { ok: true, value };
}

function addField({ fields, lists }: Form, name: string, text: string): void {
  fields[name] = text;
  lists[name] ??= [];
  lists[name].push(text);
}

function withoutFolders(filename: string): string {
  const name = (filename.split(/[/\\]/).at(-1) ?? "").replace(/\p{Cc}/gu, "");
  return name === "." || name === ".." ? "" : name;
}
