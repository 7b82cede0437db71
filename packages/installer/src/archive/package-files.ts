import path from "node:path";
import { DiagnosticError, printable, quote } from "@pkg/diagnostics";
import { foldersOf } from "../folders.ts";
import { readEntries, type TarEntry } from "./entries.ts";
import { invalidTarball, MAX_PATH_LENGTH, MAX_UNPACKED_BYTES, tooManyBytes } from "./limits.ts";

export interface PackageFile {
  readonly content: Buffer;
  readonly executable: boolean;
}

/** By path in the package, with forward slashes. No path leaves the package or lies under another. */
export type PackageFiles = Map<string, PackageFile>;

const NEEDS_NORMALIZING = /\\|\/\/|(^|\/)\.(\/|$)|\/$/;
const ABSOLUTE = /^([/\\]|[a-z]:)/i;
/** Windows reads a colon as a drive or a stream, and drops the spaces after `..`. */
const UNSAFE_ON_WINDOWS = /:|(^|\/)\.\.[. ]+(\/|$)/;

/** The files of an archive, as npm reads them: whatever its root folder, and the last duplicate wins. */
export function readPackageFiles(tar: Buffer, subject: string): PackageFiles {
  const entries = readEntries(tar, subject);
  const hasRootFolder = !entries.some((entry) => /^(\.\/)?package\.json$/.test(entry.path));
  const locate = (name: string): string | undefined => pathInPackage(name, hasRootFolder);
  const files: PackageFiles = new Map();
  const outwardLinks = new Map<string, TarEntry>();
  let size = 0;

  for (const entry of entries) {
    if (entry.path.length > MAX_PATH_LENGTH) {
      throw invalidTarball(subject, `it has a path of more than ${MAX_PATH_LENGTH} characters`);
    }
    const name = locate(entry.path);
    if (name === undefined) throw unsafeEntry(entry, subject);
    if (name === "") continue;
    if (entry.kind === "file") {
      files.set(name, { content: entry.content, executable: (entry.mode & 0o111) !== 0 });
    } else if (entry.kind === "hardlink") {
      const target = locate(entry.linkTarget);
      if (target === undefined) throw unsafeEntry(entry, subject);
      const original = files.get(target);
      if (original) files.set(name, original);
    } else if (entry.kind === "symlink" && leadsOutside(name, entry.linkTarget)) {
      outwardLinks.set(name, entry);
    }
    size += files.get(name)?.content.length ?? 0;
    if (size > MAX_UNPACKED_BYTES) throw tooManyBytes(subject);
  }

  for (const folder of foldersOf(files.keys())) {
    // Symbolic links are never made, as under npm. But a file beneath one was meant to land where it leads.
    const link = outwardLinks.get(folder);
    if (link) throw unsafeEntry(link, subject);
    files.delete(folder);
  }
  if (files.size === 0) throw invalidTarball(subject, "it holds no files");
  return files;
}

/** Gives `undefined` for a path that leaves the package, and `""` for the root folder and files beside it. */
function pathInPackage(name: string, hasRootFolder: boolean): string | undefined {
  if (ABSOLUTE.test(name) || name.includes("\0")) return undefined;
  const clean = NEEDS_NORMALIZING.test(name) ? withoutEmptySegments(name) : name;
  if (process.platform === "win32" && UNSAFE_ON_WINDOWS.test(clean)) return undefined;
  if (climbs(clean)) return undefined;
  const rootEnd = clean.indexOf("/");
  if (hasRootFolder && rootEnd < 0) return "";
  const inner = hasRootFolder ? clean.slice(rootEnd + 1) : clean;
  if (!inner.includes("..")) return inner;
  const resolved = path.posix.normalize(inner);
  if (climbs(resolved)) return undefined;
  return resolved === "." ? "" : resolved;
}

function withoutEmptySegments(name: string): string {
  const segments = name.split(/[/\\]/);
  return segments.filter((segment) => segment !== "" && segment !== ".").join("/");
}

function climbs(name: string): boolean {
  return name === ".." || name.startsWith("../");
}

function leadsOutside(link: string, target: string): boolean {
  const joined = path.posix.join(path.posix.dirname(link), target.replaceAll("\\", "/"));
  return ABSOLUTE.test(target) || climbs(joined);
}

function unsafeEntry(entry: TarEntry, subject: string): DiagnosticError {
  const target = entry.linkTarget === "" ? "" : `, a link to ${quote(printable(entry.linkTarget))}`;
  return new DiagnosticError({
    code: "tarball-unsafe",
    message: `the tarball of ${subject} would write outside its own folder`,
    cause: `it has the entry ${quote(printable(entry.path))}${target}`,
    hint: "nothing of it was unpacked; use another version, and report this one to the registry",
  });
}
