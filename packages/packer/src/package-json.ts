import fs from "node:fs";
import path from "node:path";
import {
  type Dependency,
  isCompiledPackage,
  isStdlibName,
  type Manifest,
  toPackageJson,
} from "@pkg/manifest";
import { authoredFields, type PackageJson, rerooted } from "./manifest-forms.ts";
import { type Member, publishedSpec } from "./specs.ts";

const DEPENDENCY_FIELDS = [
  ...["dependencies", "devDependencies", "optionalDependencies"],
  ...["peerDependencies", "peerDependenciesMeta"],
];

/** What pnpm lets `publishConfig` replace, and what its workspaces therefore count on. */
const REPLACEABLE_FIELDS = [
  "bin",
  "browser",
  "exports",
  "imports",
  "main",
  "module",
  "type",
  "types",
  "typings",
];

/** What an installer needs, besides the sources, to compile a package to what its author built. */
export interface RebuildNeeds {
  /** Every file of the package that a compilation reads, such as an embed. */
  readonly files: readonly string[];
  /** The dependencies that its code imports. */
  readonly imported: readonly string[];
  /** The options that shape its TypeScript, which may have come from outside the package. */
  readonly typescript: unknown;
}

export function publishedPackageJson(member: Member, needs?: RebuildNeeds): PackageJson {
  const { manifest } = member;
  const json = isCompiledPackage(manifest) ? asBuilt(manifest, needs) : asWritten(member);
  const settled = toPackageJson({ ...manifest, dependencies: publishedDependencies(member, needs) });
  for (const field of DEPENDENCY_FIELDS) json[field] = settled[field];
  return JSON.parse(JSON.stringify(json));
}

function publishedDependencies(member: Member, needs: RebuildNeeds | undefined): Dependency[] {
  const { manifest } = member;
  // How a value crosses from JavaScript depends on its declared type, so these shape the compiled code.
  const typings = manifest.dependencies
    .filter(({ name, kind }) => kind !== "dev" && needs?.imported.includes(name))
    .map(({ name }) => `@types/${name.replace(/^@(.+)\//, "$1__")}`);
  return manifest.dependencies.flatMap((dependency) => {
    // dist/_pkg carries these, and on the public registry the names are not ours.
    if (isCompiledPackage(manifest) && isStdlibName(dependency.name)) return [];
    const spec = publishedSpec(member, dependency);
    const kind = dependency.kind === "dev" && typings.includes(dependency.name) ? "prod" : dependency.kind;
    return spec === undefined ? [] : [{ ...dependency, spec, kind }];
  });
}

/** It keeps what it replaces of the author's package.json, since an installer compiles the source again. */
function asBuilt({ dir, packageJson }: Manifest, needs: RebuildNeeds | undefined): PackageJson {
  const json = rerooted(JSON.parse(fs.readFileSync(path.join(dir, "dist", "package.json"), "utf8")));
  const source = needs && packageJson && authoredFields(packageJson);
  return { ...json, pkg: { ...Object(json.pkg), source, typescript: needs?.typescript } };
}

function asWritten({ workspace, manifest }: Member): PackageJson {
  const json = { ...manifest.packageJson, ...toPackageJson(manifest) };
  if (manifest.format === "toml") {
    const commands = [...manifest.bin].map(([name, file]) => [name, file.path]);
    if (commands.length > 0) json.bin = Object.fromEntries(commands);
    if (manifest.scripts.size > 0) json.scripts = Object.fromEntries(manifest.scripts);
    if (manifest.files) json.files = manifest.files;
    json.exports ??= declaredExports(manifest);
  }
  if (workspace.root.paths.some((file) => path.basename(file) === "pnpm-workspace.yaml")) {
    const replacements: PackageJson = Object(json.publishConfig);
    for (const field of REPLACEABLE_FIELDS) json[field] = replacements[field] ?? json[field];
  }
  return json;
}

/** For a package that builds itself and has only pkg.toml to say what importers get. */
function declaredExports({ entries, packageJson }: Manifest): PackageJson | undefined {
  if (entries.size === 0 || packageJson?.main !== undefined) return undefined;
  return Object.fromEntries([...entries].map(([subpath, file]) => [subpath, `./${file.path}`]));
}

/** The files that commands start, relative to the package. */
export function commandFiles({ bin }: PackageJson): string[] {
  const files: unknown[] = typeof bin === "string" ? [bin] : Object.values(bin ?? {});
  return files.map((file) => path.posix.normalize(String(file)));
}
