import path from "node:path";

export const EXTENSIONS: readonly string[] = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

export function isDeclarationFile(file: string): boolean {
  return /\.d\.([cm]?ts|[^./\\]+\.ts)$/.test(file);
}

export function isJavaScriptFile(file: string): boolean {
  return /\.([cm]?js|jsx)$/.test(file);
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** Where the hand-written types of a JavaScript file would be. */
export function declarationFileOf(file: string): string {
  return file.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
}

/** The files that a path in an import may mean, in TypeScript's order of preference. */
export function candidatesFor(target: string): string[] {
  const [, stem, format] = /^(.*)\.([cm]?)jsx?$/.exec(target) ?? [];
  if (format) return [`${stem}.${format}ts`, `${stem}.d.${format}ts`, target];
  const withExtensions = (base: string): string[] =>
    [".ts", ".tsx", ".d.ts", ".js", ".jsx"].map((extension) => base + extension);
  if (stem !== undefined) return [...withExtensions(stem), ...withExtensions(path.join(target, "index"))];
  // Declarations may name one another by their sources' names.
  const declared = target.replace(/\.([cm]?)tsx?$/, ".d.$1ts");
  const asWritten = /\.([cm]?ts|tsx|json)$/.test(target) ? [target, declared] : [];
  return [...asWritten, ...withExtensions(target), ...withExtensions(path.join(target, "index"))];
}

/** `from` is a file; both paths have forward slashes. */
export function relativeSpecifier(from: string, to: string): string {
  const relative = path.posix.relative(path.posix.dirname(`/${from}`), `/${to}`);
  return isRelative(relative) ? relative : `./${relative}`;
}

/** Splits `@scope/name/sub` into the package's name and `./sub`. */
export function splitPackageSpecifier(specifier: string): { name: string; subpath: string } {
  const segments = specifier.split("/");
  const name = segments.splice(0, specifier.startsWith("@") ? 2 : 1).join("/");
  return { name, subpath: [".", ...segments].join("/") };
}

/** `dir` and the folders above it, up to `top` or else the root. */
export function* ancestors(dir: string, top?: string): Generator<string> {
  for (let current = dir; ; current = path.dirname(current)) {
    yield current;
    if (current === top || current === path.dirname(current)) return;
  }
}
