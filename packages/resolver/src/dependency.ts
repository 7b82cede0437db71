import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { type Diagnostic, didYouMean, nearest, quote } from "@pkg/diagnostics";
import { isStdlibName, type Manifest } from "@pkg/manifest";
import type { ImportRequest, Resolution } from "./request.ts";
import type { ResolverOptions } from "./scope.ts";

interface Specifier {
  readonly name: string;
  readonly subpath: string;
}

/** Resolves a `package` request. The installer has linked each declared name to the version that is pinned. */
export function resolveDependency(request: ImportRequest, options: ResolverOptions): Resolution | Diagnostic {
  // As in Node, its own modules come before a package of the same name.
  if (isBuiltin(request.target)) return { kind: "builtin", specifier: request.target };
  const { manifest } = options.scope;
  const specifier = splitSpecifier(request.target);
  const { name } = specifier;
  const declares = (wanted: string): boolean =>
    manifest?.dependencies.some((dependency) => dependency.name === wanted) ?? false;

  if (isStdlibName(name) && (declares(name) || request.implicit || manifest === undefined)) {
    // The library only grows compatibly, so the copy in this CLI serves every pin that it accepts.
    const dir = path.join(options.stdlibDir, path.posix.basename(name));
    if (options.probe.isFile(path.join(dir, "package.json"))) {
      return { kind: "package", ...specifier, dir, stdlib: true };
    }
  }
  if (declares(name)) return findInstalled(request, specifier, name, options);
  if (manifest?.name === name && manifest.entries.size > 0) return ownEntry(request, specifier, manifest);
  if (request.typeOnly && declares(typesName(name))) {
    return findInstalled(request, specifier, typesName(name), options);
  }
  return undeclared(request, name, manifest);
}

export function splitSpecifier(target: string): Specifier {
  const segments = target.split("/");
  const length = target.startsWith("@") ? 2 : 1;
  return { name: segments.slice(0, length).join("/"), subpath: [".", ...segments.slice(length)].join("/") };
}

function typesName(name: string): string {
  return `@types/${name.replace(/^@(.+)\//, "$1__")}`;
}

function findInstalled(
  request: ImportRequest,
  specifier: Specifier,
  folder: string,
  { scope, probe }: ResolverOptions,
): Resolution | Diagnostic {
  // Upwards too, since npm hoists a member's dependencies to the root of its workspace.
  for (let parent = scope.dir; ; parent = path.dirname(parent)) {
    const dir = path.join(parent, "node_modules", folder);
    if (probe.isFile(path.join(dir, "package.json"))) {
      return { kind: "package", ...specifier, dir: fs.realpathSync.native(dir), stdlib: false };
    }
    if (parent === scope.workspaceDir || parent === path.dirname(parent)) break;
  }
  return {
    code: "dependency-not-installed",
    message: `${quote(folder)} is declared but not installed`,
    at: request.at,
    hint: "run `pkg install`",
  };
}

function ownEntry(
  request: ImportRequest,
  { name, subpath }: Specifier,
  manifest: Manifest,
): Resolution | Diagnostic {
  const entry = manifest.entries.get(subpath);
  if (entry) return { kind: "file", path: path.join(manifest.dir, entry.path) };
  return {
    code: "entry-not-exported",
    message: `${quote(name)} does not export ${quote(subpath)}`,
    at: request.at,
    hint: didYouMean(subpath, manifest.entries.keys()) ?? "import the file by its relative path",
  };
}

function undeclared(request: ImportRequest, name: string, manifest: Manifest | undefined): Diagnostic {
  const add = quote(`pkg add ${name}`);
  const base = { code: "undeclared-dependency", at: request.at } as const;
  if (manifest === undefined) {
    return {
      ...base,
      message: `${quote(name)} is not a declared dependency`,
      cause: "this file belongs to no package, so it can import only Node's modules and the standard library",
      hint: `run \`pkg init\`, then ${add}`,
    };
  }
  const close = nearest(
    name,
    manifest.dependencies.map((dependency) => dependency.name),
  );
  const run = `run ${add} in the folder of ${quote(manifest.name ?? path.basename(manifest.dir))}`;
  return {
    ...base,
    message: `${quote(name)} is not a declared dependency`,
    cause: `${path.basename(manifest.source.path)} does not list it, and only what it lists can be imported`,
    hint: close === undefined ? run : `${run}, unless you meant ${quote(close)}`,
  };
}
