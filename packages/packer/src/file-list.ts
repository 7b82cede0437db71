import fs from "node:fs";
import path from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { isFile, isInside, portableRelative, readCacheFile } from "@pkg/files";
import { isCompiledPackage, type Manifest } from "@pkg/manifest";
import type { PackageJson } from "./manifest-forms.ts";
import { npmFiles } from "./npm-rules.ts";
import { commandFiles } from "./package-json.ts";
import type { Member } from "./specs.ts";

/** pkg's own state, which differs between machines. */
const STATE = /^(\.pkg\/|\.turbo\/|pkg\.lock$)/;

/** What a compiler reads besides the sources. npm's rules add the README and the licence. */
const BUILD_INPUTS = ["/host.js", "/host.ts", "/tsconfig.json"];

/** Paths relative to the package, but for package.json, which is written anew. */
export async function listFiles(member: Member, packageJson: PackageJson): Promise<string[]> {
  const { manifest } = member;
  const listed = isCompiledPackage(manifest)
    ? await compiledFiles(member)
    : await npmFiles(member, { ...packageJson, bin: commandFiles(packageJson) });
  const earlierTarballs = tarballName(manifest.name ?? "", "");
  const isEarlierTarball = (file: string): boolean =>
    file.startsWith(earlierTarballs.slice(0, -".tgz".length)) && /^[^/]+\.tgz$/.test(file);
  return [...new Set(listed)].filter((file) => !STATE.test(file) && !isEarlierTarball(file));
}

export function tarballName(name: string, version: string): string {
  return `${name.replace("@", "").replace("/", "-")}-${version}.tgz`;
}

async function compiledFiles(member: Member): Promise<string[]> {
  const { manifest } = member;
  const built = builtFiles(manifest);
  const files = [
    "/src",
    `/${path.basename(manifest.source.path)}`,
    ...BUILD_INPUTS,
    ...(manifest.files ?? []),
  ];
  const chosen = (await npmFiles(member, { files })).filter((file) => !file.startsWith("dist/"));
  return [...built, ...built.flatMap((file) => mappedSources(manifest, file)), ...chosen];
}

/** The root package.json stands in for that of dist/. */
function builtFiles({ dir }: Manifest): string[] {
  const dist = path.join(dir, "dist");
  const names = fs.readdirSync(dist, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name !== "package.json" && isFile(path.join(dist, name)))
    .map((name) => portableRelative(dir, path.join(dist, name)));
}

/** Finds the sources that were compiled from outside `src/`. */
function mappedSources({ dir }: Manifest, file: string): string[] {
  if (!/\.[cm]?js\.map$/.test(file) || file.startsWith("dist/_pkg/")) return [];
  const { sources }: { sources?: unknown } = Object(readCacheFile(path.join(dir, file)));
  return (Array.isArray(sources) ? sources : [])
    .map((source) => path.resolve(dir, path.dirname(file), unescapeUrl(String(source))))
    .filter((source) => isInside(dir, source) && isFile(source))
    .map((source) => portableRelative(dir, source));
}
