import { isStdlibName } from "@pkg/manifest";
import type { PackageSource } from "./model.ts";

const VERSION = /^\d+\.\d+\.\d+(?:-[\da-zA-Z.-]+)?(?:\+[\da-zA-Z.-]+)?$/;
const GIT_REFERENCE = /^git\+([^-].*)#([\da-f]{40}|[\da-f]{64})$/;

export function isVersion(text: string): boolean {
  return VERSION.test(text);
}

/** Whether a command of this name, running this file, stays inside its folders. */
export function isSafeBin(command: string, file: string): boolean {
  const isPlainName = /^[^/\\:\0]+$/.test(command) && command !== "." && command !== "..";
  return isPlainName && file !== "" && !/^[/\\]|^[a-zA-Z]:|(^|[/\\])\.\.([/\\]|$)/.test(file);
}

export function packageId(name: string, version: string, source: PackageSource): string {
  switch (source.kind) {
    case "registry":
    case "stdlib":
      return `${name}@${version}`;
    case "tarball":
      return `${name}@${source.url}`;
    case "git":
      return `${name}@git+${source.url}#${source.commit}`;
    case "file":
    case "directory":
      return `${name}@${source.kind}:${source.path}`;
  }
}

/** Splits `name@rest`, where the name may have a scope. */
export function splitName(text: string): { name: string; rest: string | undefined } {
  const at = text.indexOf("@", 1);
  return at < 0 ? { name: text, rest: undefined } : { name: text.slice(0, at), rest: text.slice(at + 1) };
}

/** The source that the part of an id after the name stands for. */
export function sourceOf(name: string, reference: string): PackageSource | undefined {
  if (isVersion(reference)) return { kind: isStdlibName(name) ? "stdlib" : "registry" };
  if (/^https?:\/\//.test(reference)) return { kind: "tarball", url: reference };
  const [, kind, path] = /^(file|directory):(.+)$/.exec(reference) ?? [];
  if (path !== undefined) return { kind: kind === "file" ? "file" : "directory", path };
  const [, url, commit] = GIT_REFERENCE.exec(reference) ?? [];
  return url === undefined || commit === undefined ? undefined : { kind: "git", url, commit };
}
