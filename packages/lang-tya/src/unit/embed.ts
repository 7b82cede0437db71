import path from "node:path";
import type { PackageFiles, Reporter } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import type { Embed } from "../syntax/ast.ts";
import type { Embedded } from "./model.ts";

const MAX_EMBEDDED_BYTES = 64 * 1024 * 1024;
/** Ends a walk through a symbolic link that leads back up. */
const MAX_FOLDER_DEPTH = 32;
/** In one name of a pattern. Each multiplies the ways to match a long file name. */
const MAX_STARS = 4;
const WILDCARD = /[*?]/;

export function readEmbedded({ pattern }: Embed, files: PackageFiles, reporter: Reporter): Embedded {
  const dir = path.dirname(reporter.source.path);
  const isPattern = WILDCARD.test(pattern.text);
  const segments = pattern.text.split("/");
  if (segments.length > MAX_FOLDER_DEPTH) {
    const message = `this path has more than ${MAX_FOLDER_DEPTH} names`;
    reporter.error("tya-limit", pattern, { message, hint: "move the files nearer" });
    return new Map();
  }
  if (segments.some((segment) => segment.split(/\*+/).length > MAX_STARS + 1)) {
    const message = `a name in this pattern has more than ${MAX_STARS} \`*\`s`;
    reporter.error("tya-limit", pattern, { message, hint: "write a simpler pattern" });
    return new Map();
  }
  const names = isPattern ? expand({ dir, files, visited: new Set() }, "", segments) : [pattern.text];
  const found = new Map<string, Uint8Array>();
  let size = 0;
  for (const name of names.sort()) {
    const room = MAX_EMBEDDED_BYTES - size;
    const bytes = room < 0 ? undefined : files.readBytes(path.resolve(dir, name), room + 1);
    if (bytes) found.set(name, bytes);
    size += bytes?.length ?? 0;
  }
  if (found.size === 0) {
    reporter.error("tya-embed", pattern, {
      message: `${isPattern ? "no file matches" : "there is no file"} ${quote(pattern.text)}`,
      hint: "the path leads from this file's folder, and stays inside the package",
    });
  } else if (size > MAX_EMBEDDED_BYTES) {
    reporter.error("tya-limit", pattern, {
      message: `${quote(pattern.text)} is more than the ${MAX_EMBEDDED_BYTES / 2 ** 20} MiB that can be embedded`,
      hint: "read it while the program runs, with `file_read_bytes`",
    });
  }
  return isPattern ? found : (found.get(pattern.text) ?? new Uint8Array());
}

interface Walk {
  readonly dir: string;
  readonly files: PackageFiles;
  /** Folders, each with how much of the pattern was left. `**` and `..` lead to one in many ways. */
  readonly visited: Set<string>;
}

/** The files under `reached`, which is empty or ends in a slash, that match the remaining segments. */
function expand(walk: Walk, reached: string, segments: readonly string[]): string[] {
  const { dir, files, visited } = walk;
  const [segment = "*", ...rest] = segments;
  const place = `${segments.length} ${path.resolve(dir, reached)}`;
  if (reached.split("/").length > MAX_FOLDER_DEPTH || visited.has(place)) return [];
  visited.add(place);
  const descend = (folder: string, remaining: readonly string[]): string[] =>
    expand(walk, reached + folder, remaining);
  if (!WILDCARD.test(segment) && rest.length > 0) return descend(segment === "." ? "" : `${segment}/`, rest);
  const names = files.list(path.resolve(dir, reached)) ?? [];
  const folders = names.filter((name) => name.endsWith("/"));
  if (segment === "**") return [...descend("", rest), ...folders.flatMap((name) => descend(name, segments))];
  const source = segment
    .replace(/[^\w*?]/g, "\\$&")
    .replace(/\*+/g, "[^/]*")
    .replaceAll("?", "[^/]");
  const matcher = new RegExp(`^${source}${rest.length > 0 ? "/" : ""}$`);
  const matches = names.filter((name) => matcher.test(name));
  return matches.flatMap((name) => (rest.length > 0 ? descend(name, rest) : reached + name));
}
