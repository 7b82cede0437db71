import { splitName } from "@pkg/lockfile";
import { isValidPackageName } from "@pkg/manifest";
import { parseRange } from "./ranges.ts";

/** `name` is the package's own, which for an `npm:` alias is not the one that it is imported as. */
export type RegistrySpec =
  | { readonly kind: "range"; readonly name: string; readonly range: string }
  | { readonly kind: "tag"; readonly name: string; readonly tag: string };

/** What a dependency asks for. Paths are as they were written, with forward slashes. */
export type Spec =
  | RegistrySpec
  | { readonly kind: "workspace"; readonly name: string; readonly range: string }
  | { readonly kind: "workspace-path" | "link" | "file" | "directory"; readonly path: string }
  | { readonly kind: "tarball"; readonly url: string }
  | { readonly kind: "git"; readonly url: string; readonly ref: string | undefined };

const MAX_SPEC_LENGTH = 2048;
const PATH = /^(?:\.{1,2}(?:[/\\]|$)|[/\\]|[a-zA-Z]:[/\\])/;
const ARCHIVE = /\.(?:tgz|tar\.gz|tar)$/i;
const GIT_HOSTS: ReadonlyMap<string, string> = new Map([
  ["github", "github.com"],
  ["gitlab", "gitlab.com"],
  ["bitbucket", "bitbucket.org"],
  ["gist", "gist.github.com"],
]);

/** Reads a spec as npm and pnpm do. Gives `undefined` for one that means nothing. */
export function parseSpec(alias: string, written: string): Spec | undefined {
  const text = written.trim();
  if (text.length > MAX_SPEC_LENGTH) return undefined;
  if (PATH.test(text)) return localSpec(text);
  if (!/[:/]/.test(text)) return ARCHIVE.test(text) ? localSpec(text) : registrySpec(alias, text);
  const [, protocol, rest = ""] = /^([a-z]+):(.*)$/s.exec(text) ?? [];
  switch (protocol) {
    case "npm":
      return aliasSpec(alias, rest);
    case "workspace":
      return workspaceSpec(alias, rest);
    case "link":
      return { kind: "link", path: rest.replaceAll("\\", "/") };
    case "file":
      return localSpec(rest.replace(/^\/\/(?=\/)/, ""));
    default:
      return remoteSpec(text) ?? (protocol === undefined && ARCHIVE.test(text) ? localSpec(text) : undefined);
  }
}

function registrySpec(name: string, text: string): RegistrySpec | undefined {
  if (parseRange(text)) return { kind: "range", name, range: text === "" ? "*" : text };
  return /^[\w.!~*'()-]+$/.test(text) ? { kind: "tag", name, tag: text } : undefined;
}

function aliasSpec(alias: string, text: string): RegistrySpec | undefined {
  if (/^[\d^~<>=]/.test(text) && parseRange(text)) return registrySpec(alias, text);
  const { name, rest = "" } = splitName(text);
  return isValidPackageName(name) ? registrySpec(name, rest) : undefined;
}

function workspaceSpec(alias: string, text: string): Spec | undefined {
  if (PATH.test(text)) return { kind: "workspace-path", path: text.replaceAll("\\", "/") };
  const { name, rest } = splitName(text);
  const written = rest ?? text;
  const range = ["", "^", "~"].includes(written) ? "*" : written;
  if (parseRange(range)) return { kind: "workspace", name: rest === undefined ? alias : name, range };
  return /^[\w@]/.test(text) && text.includes("/") ? { kind: "workspace-path", path: text } : undefined;
}

function localSpec(path: string): Spec {
  return { kind: ARCHIVE.test(path) ? "file" : "directory", path: path.replaceAll("\\", "/") };
}

function remoteSpec(text: string): Spec | undefined {
  const hash = text.indexOf("#");
  const address = hash < 0 ? text : text.slice(0, hash);
  const url = gitUrl(address);
  if (url !== undefined)
    return { kind: "git", url, ref: hash < 0 ? undefined : text.slice(hash + 1) || undefined };
  return /^https?:\/\//.test(text) && URL.canParse(text) ? { kind: "tarball", url: address } : undefined;
}

function gitUrl(address: string): string | undefined {
  // npm accepts `ssh://git@host:owner/name`, which git takes only without the scheme.
  const [, scheme, scpLike, server] =
    /^(git\+ssh:\/\/)?(\w[\w.-]*@(\w[\w.-]*):(?!\d+\/).+)$/.exec(address) ?? [];
  // With no scheme and no dot, this is a name and a protocol, as in `alias@npm:name`.
  if (scheme !== undefined || server?.includes(".")) return scpLike;
  if (/^git\+(?:https?|ssh|file):\/\/[^-]/.test(address)) return address.slice("git+".length);
  if (/^(?:git|ssh):\/\/[^-]|^https?:\/\/.+\.git$/.test(address)) return address;
  const [, site, page] = /^https?:\/\/(?:www\.)?([^/]+)\/([\w.-]+\/[\w.-]+)\/?$/.exec(address) ?? [];
  if (site !== undefined && [...GIT_HOSTS.values()].includes(site)) return `https://${site}/${page}.git`;
  const [, shortcut, repository] = /^(?:([a-z]+):)?(\w[\w.-]*(?:\/[\w.-]+)*?)(?:\.git)?$/.exec(address) ?? [];
  const host = GIT_HOSTS.get(shortcut ?? "github");
  if (host === undefined || repository === undefined) return undefined;
  const isOwnerAndName = repository.split("/").length === 2 && !ARCHIVE.test(repository);
  return shortcut !== undefined || isOwnerAndName ? `https://${host}/${repository}.git` : undefined;
}

export function isRegistrySpec(spec: Spec | undefined): spec is RegistrySpec {
  return spec?.kind === "range" || spec?.kind === "tag";
}
