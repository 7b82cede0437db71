import fs from "node:fs";
import path from "node:path";
import type { DecodedFile } from "@pkg/diagnostics";
import { isMissing, readTextFile } from "@pkg/files";
import { interpret, type ManifestFiles } from "./interpret.ts";
import type { Manifest } from "./model.ts";
import type { Document } from "./syntax/document.ts";
import { parseJson } from "./syntax/json.ts";
import { parseToml } from "./syntax/toml.ts";
import { parseYaml } from "./syntax/yaml.ts";

export const MANIFEST_NAMES: readonly string[] = ["pkg.toml", "corvid.toml", "package.json"];
export const PNPM_WORKSPACE_NAME = "pnpm-workspace.yaml";

const MAX_MANIFEST_BYTES = 4 * 1024 * 1024;
const ENTRY_STEMS = ["main", "index", "lib"];
const ENTRY_EXTENSIONS = [
  "cor",
  "tya",
  "cyrus",
  "cyr",
  "rim",
  "ts",
  "mts",
  "tsx",
  "js",
  "mjs",
  "jsx",
  "cts",
  "cjs",
];
const ENTRY_NAMES = ENTRY_STEMS.flatMap((stem) =>
  ENTRY_EXTENSIONS.map((extension) => `${stem}.${extension}`),
);

/** Reads the manifest of exactly this folder. Gives `undefined` where it has none. */
export function readManifest(dir: string): Manifest | undefined {
  const files = readManifestFiles(path.resolve(dir));
  return files && interpret(files);
}

export function readManifestFiles(dir: string): ManifestFiles | undefined {
  const prefix = dir.endsWith(path.sep) ? dir : dir + path.sep;
  const read = (name: string, parse: (source: DecodedFile) => Document): Document | undefined => {
    const source = readTextFile(prefix + name, MAX_MANIFEST_BYTES);
    return source && parse(source);
  };
  const toml = read("pkg.toml", parseToml) ?? read("corvid.toml", parseToml);
  const json = read("package.json", parseJson);
  const pnpm = read(PNPM_WORKSPACE_NAME, parseYaml);
  const main = toml ?? json ?? (pnpm && emptyPackageJson(dir));
  return (
    main && {
      dir,
      main,
      toml,
      json,
      pnpm,
      conventionalEntry: () => findConventionalEntry(dir),
      npmrcLinksMembers: () => npmrcLinksMembers(dir),
    }
  );
}

/** Where pnpm kept this setting before it moved to pnpm-workspace.yaml. */
function npmrcLinksMembers(dir: string): boolean {
  const text = readTextFile(path.join(dir, ".npmrc"))?.text ?? "";
  return /^[ \t]*link-workspace-packages[ \t]*=[ \t]*["']?(true|deep)\b/m.test(text);
}

/** The root of a pnpm workspace needs no package.json. The first edit creates this one. */
function emptyPackageJson(dir: string): Document {
  const encoding = { name: "utf-8", byteOrderMark: false } as const;
  return parseJson({ path: path.join(dir, "package.json"), text: "{}\n", encoding });
}

function findConventionalEntry(dir: string): string | undefined {
  const names = new Set(listFolder(path.join(dir, "src")).map((entry) => entry.name));
  const name = ENTRY_NAMES.find((candidate) => names.has(candidate));
  return name && `src/${name}`;
}

export function listFolder(dir: string): fs.Dirent[] {
  try {
    return fs.readdirSync(dir, { withFileTypes: true });
  } catch (error) {
    if (isMissing(error)) return [];
    throw error;
  }
}
