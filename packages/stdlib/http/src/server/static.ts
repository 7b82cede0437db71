import fs from "node:fs";
import path from "node:path";
import { codeOf } from "../result.ts";
import { mediaTypeOf } from "./media-types.ts";
import type { Reply, Request } from "./model.ts";
import { matchPattern, parsePattern } from "./pattern.ts";

/** The reply, if the folder has a file for the path. */
export type StaticFolder = (request: Request, segments: readonly string[]) => Reply | undefined;

interface Entry {
  readonly file: string;
  readonly stats: fs.Stats;
}

/** Up to this size, one read costs less than a stream. */
const SMALL_FILE_BYTES = 64 * 1024;
const ABSENT = /^(ENOENT|ENOTDIR|ENAMETOOLONG|ELOOP|EACCES|EPERM|EINVAL)$/;
/** A dot file, `..`, or what a platform reads as a separator or as the end of the name. */
const REFUSED_NAME = process.platform === "win32" ? /^\.|[/\\\0:]/ : /^\.|[/\\\0]/;

export function staticFolder(prefix: string, folder: string): StaticFolder {
  const pattern = { ...parsePattern(prefix), rest: "" };
  const root = path.resolve(folder);
  if (!fs.statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`cannot serve static files: ${root} is not a folder`);
  }
  return (request, segments) => {
    if (!matchPattern(pattern, segments)) return undefined;
    const names = segments.slice(pattern.segments.length).map(decodeURIComponent);
    if (names.some((name) => name !== ".well-known" && REFUSED_NAME.test(name))) return undefined;
    const entry = findInside(root, names);
    if (entry?.stats.isFile()) return fileReply(request, entry, names.at(-1) ?? "");
    const index = entry && findInside(root, [...names, "index.html"]);
    if (!index?.stats.isFile()) return undefined;
    return request.path.endsWith("/") ? fileReply(request, index, "index.html") : addSlash(request);
  };
}

/** Both ends are resolved each time: a link inside may lead out, and the folder may be a link that moves. */
function findInside(root: string, names: readonly string[]): Entry | undefined {
  try {
    const file = fs.realpathSync.native(path.join(root, ...names));
    const inside = path.join(fs.realpathSync.native(root), path.sep);
    return path.join(file, path.sep).startsWith(inside) ? { file, stats: fs.statSync(file) } : undefined;
  } catch (error) {
    if (ABSENT.test(codeOf(error))) return undefined;
    throw error;
  }
}

/** Relative links in an index page work only from a path that ends in a slash. */
function addSlash(request: Request): Reply {
  const query = new URLSearchParams(request.query).toString();
  return { status: 301, headers: { Location: `${request.path}/${query && `?${query}`}` } };
}

function fileReply(request: Request, { file, stats }: Entry, name: string): Reply {
  const tag = `"${stats.size.toString(36)}-${Math.round(stats.mtimeMs * 1000).toString(36)}"`;
  const modified = stats.mtime.toUTCString();
  const validators = { ETag: tag, "Last-Modified": modified, "Cache-Control": "no-cache" };
  if (isFresh(request, tag, modified)) return { status: 304, headers: validators };

  const ifRange = request.headers["if-range"] ?? tag;
  const range = ifRange === tag || ifRange === modified ? parseRange(request, stats.size) : undefined;
  const { start, end } = range ?? { start: 0, end: stats.size };
  if (range && start >= end) return { status: 416, headers: { "Content-Range": `bytes */${stats.size}` } };
  const headers = {
    ...validators,
    "Content-Type": mediaTypeOf(path.extname(name)),
    "Content-Length": String(end - start),
    "Accept-Ranges": "bytes",
    "X-Content-Type-Options": "nosniff",
    ...(range && { "Content-Range": `bytes ${start}-${end - 1}/${stats.size}` }),
  };
  const isSmall = stats.size <= SMALL_FILE_BYTES;
  const body = isSmall ? fs.readFileSync(file).subarray(start, end) : readLazily(file, start, end);
  return { status: range ? 206 : 200, headers, body };
}

function isFresh({ headers }: Request, tag: string, modified: string): boolean {
  const tags = headers["if-none-match"];
  if (tags !== undefined) return tags === "*" || tags.includes(tag);
  return Date.parse(headers["if-modified-since"] ?? "") >= Date.parse(modified);
}

/** One range of bytes, with `end` past its last. A request for several gets the whole file. */
function parseRange(request: Request, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size } : undefined;
  return { start: Number(first), end: last ? Math.min(size, Number(last) + 1) : size };
}

/** Opens nothing until it is read, since HEAD or middleware may drop the reply. */
async function* readLazily(file: string, start: number, end: number): AsyncIterable<Uint8Array> {
  yield* fs.createReadStream(file, { start, end: end - 1 });
}
