import fs from "node:fs";
import path from "node:path";
import { type Diagnostic, nearest, quote } from "@pkg/diagnostics";
import { isDirectory, isInside, portableRelative } from "@pkg/files";
import type { ImportRequest, Resolution } from "./request.ts";
import { moduleDirs, type ResolverOptions } from "./scope.ts";

/** TypeScript spells an import by the file that it will become. */
const SOURCES_BY_OUTPUT: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx", ".js", ".jsx", ".d.ts"],
  ".jsx": [".tsx", ".jsx"],
  ".mjs": [".mts", ".mjs", ".d.mts"],
  ".cjs": [".cts", ".cjs", ".d.cts"],
};

const HOST_FILES = ["host.ts", "host.js", "host.mjs", "host.mts"];

export function resolveHost({ scope, probe }: ResolverOptions): Resolution {
  const file = HOST_FILES.map((name) => path.join(scope.dir, name)).find((host) => probe.isFile(host));
  return file === undefined ? { kind: "absent-host" } : { kind: "file", path: file };
}

/** Resolves a `path` or `module` request. */
export function resolveLocal(
  request: ImportRequest,
  importer: string,
  options: ResolverOptions,
): Resolution | Diagnostic {
  const { scope } = options;
  const further = request.kind === "module" ? moduleDirs(scope) : [];
  const dirs = [...new Set([path.dirname(importer), ...further])];
  for (const dir of dirs) {
    const file = findFile(path.resolve(dir, request.target), importer, options);
    if (file === undefined) continue;
    const allowed =
      scope.manifest === undefined || [scope.dir, ...further].some((root) => isInside(root, file));
    return allowed ? { kind: "file", path: file } : outsidePackage(request, options);
  }
  return notFound(request, dirs, options);
}

function findFile(base: string, importer: string, options: ResolverOptions): string | undefined {
  for (const candidate of candidates(base, importer, options.extensions)) {
    // A module that is named like the one it imports means the other one, such as a wrapper in tests/.
    if (candidate !== importer && options.probe.isFile(candidate)) return candidate;
  }
  return undefined;
}

function* candidates(base: string, importer: string, extensions: readonly string[]): Generator<string> {
  const written = path.extname(base);
  const stem = base.slice(0, base.length - written.length);
  for (const extension of SOURCES_BY_OUTPUT[written] ?? []) yield stem + extension;
  if (written !== "") yield base;
  const ownFirst = [...new Set([path.extname(importer), ...extensions, ".d.ts", ".json"])];
  for (const extension of ownFirst) yield base + extension;
  for (const extension of ownFirst) yield path.join(base, `index${extension}`);
  if (written === ".js") for (const extension of extensions) yield stem + extension;
}

function outsidePackage(request: ImportRequest, { scope }: ResolverOptions): Diagnostic {
  return {
    code: "import-outside-package",
    message: `${quote(request.target)} is outside the package ${quote(scope.name)}`,
    at: request.at,
    cause: "a package is built, cached and published with its own files alone",
    hint: "move the file into this package, or `pkg add` the package that holds it and import that by name",
  };
}

function notFound(request: ImportRequest, dirs: readonly string[], options: ResolverOptions): Diagnostic {
  const bases = dirs.map((dir) => path.resolve(dir, request.target));
  const places = bases.map((base) => portableRelative(options.scope.dir, base));
  return {
    code: "module-not-found",
    message: `cannot find the module ${quote(request.target)}`,
    at: request.at,
    cause: `there is no source file at ${places.join(" or ")}`,
    hint:
      suggest(request, bases, options) ??
      "create the file, correct the import, or `pkg add` it if it is a package",
  };
}

function suggest(
  request: ImportRequest,
  bases: readonly string[],
  options: ResolverOptions,
): string | undefined {
  const { name, ext } = path.parse(request.target);
  const siblings = bases
    .map((base) => path.dirname(base))
    .flatMap((dir) => (isDirectory(dir) ? fs.readdirSync(dir).sort() : []))
    .filter((file) => options.extensions.includes(path.extname(file)))
    .map((file) => path.parse(file).name);
  const close = nearest(name, siblings);
  if (close === undefined || close === name) {
    const isDependency = options.scope.manifest?.dependencies.some((each) => each.name === request.target);
    return isDependency ? `a package is imported by its name in quotes: "${request.target}"` : undefined;
  }
  return `did you mean ${quote(request.target.slice(0, -(name + ext).length) + close + ext)}?`;
}
