import fs from "node:fs";
import path from "node:path";
import { memoized } from "@pkg/data";
import { isDirectory, isFile, readTextFile } from "@pkg/files";
import { exports as resolveExports, imports as resolveImports } from "resolve.exports";
import {
  ancestors,
  candidatesFor,
  isJavaScriptFile,
  isRelative,
  splitPackageSpecifier,
} from "../file-names.ts";

export interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly main?: string;
  readonly types?: string;
  readonly typings?: string;
  readonly typesVersions?: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
  readonly exports?: unknown;
  readonly imports?: unknown;
  /** Present where pkg compiled the package. */
  readonly pkg?: unknown;
}

export interface PackageFolder {
  readonly dir: string;
  readonly json: PackageJson;
}

/** Finds packages and their declarations. It remembers what it has seen, so each compilation has its own. */
export class Installed {
  readonly #manifests = new Map<string, PackageJson | undefined>();
  readonly #resolved = new Map<string, string | undefined>();
  readonly #commonJs = new Map<string, boolean>();
  readonly #conditions: readonly string[];

  constructor(conditions: readonly string[] = []) {
    this.#conditions = conditions;
  }

  packageJson(dir: string): PackageJson | undefined {
    return memoized(this.#manifests, dir, () => {
      try {
        return Object(JSON.parse(readTextFile(path.join(dir, "package.json"))?.text ?? ""));
      } catch {
        // Whoever owns a damaged package.json reports it; here it only offers no types.
        return undefined;
      }
    });
  }

  /** The closest package.json above a file that passes the test. */
  enclosing(file: string, accepts: (json: PackageJson) => boolean = () => true): PackageFolder | undefined {
    for (const dir of ancestors(path.dirname(file))) {
      const json = this.packageJson(dir);
      if (json && accepts(json)) return { dir, json };
    }
    return undefined;
  }

  /** The real folder of a package, as Node would find it. */
  find(name: string, fromDir: string, topDir?: string): string | undefined {
    for (const dir of ancestors(fromDir, topDir)) {
      const candidate = path.join(dir, "node_modules", name);
      if (isDirectory(candidate)) return fs.realpathSync(candidate);
    }
    return undefined;
  }

  /** The file that gives an import its types: a JavaScript one where there are no declarations. */
  resolve(specifier: string, fromFile: string): string | undefined {
    const fromDir = path.dirname(fromFile);
    return memoized(this.#resolved, `${fromDir}\0${specifier}`, () => {
      if (isRelative(specifier)) return firstFile([path.resolve(fromDir, specifier)]);
      if (specifier.startsWith("#")) return firstFile(this.subpathImport(specifier, fromFile, ["types"]));
      const { name, subpath } = splitPackageSpecifier(specifier);
      const self = this.enclosing(fromFile, (json) => json.name !== undefined);
      const dir = self?.json.name === name ? self.dir : this.find(name, fromDir);
      return this.typesOf({ name, subpath, dir }, fromDir);
    });
  }

  /** A package's own declarations, or else those of its `@types` package. */
  typesOf(
    target: { name: string; subpath: string; dir: string | undefined },
    fromDir: string,
  ): string | undefined {
    const own = target.dir === undefined ? undefined : this.#ownTypes(target.dir, target.subpath);
    if (own !== undefined && !isJavaScriptFile(own)) return own;
    const typesDir = this.find(typesPackageOf(target.name), fromDir);
    return (typesDir === undefined ? undefined : this.#ownTypes(typesDir, target.subpath)) ?? own;
  }

  /** The files that `#name` stands for in the `imports` of the enclosing package.json. */
  subpathImport(specifier: string, fromFile: string, conditions: readonly string[] = []): string[] {
    const scope = this.enclosing(fromFile);
    if (!scope) return [];
    const options = { conditions: [...conditions, ...this.#conditions] };
    const targets = orNone(() => resolveImports(scope.json, specifier, options));
    return targets.filter(isRelative).map((target) => path.join(scope.dir, target));
  }

  /** The paths that a package's `exports` gives for a subpath at run time. */
  exported(dir: string, subpath: string): string[] {
    return orNone(() => resolveExports(this.packageJson(dir) ?? {}, subpath));
  }

  /** Whether `import` of this entry point loads CommonJS. */
  isCommonJs(dir: string, subpath: string): boolean {
    return memoized(this.#commonJs, `${dir}\0${subpath}`, () => {
      const json = this.packageJson(dir) ?? {};
      const targets = json.exports
        ? this.exported(dir, subpath)
        : [subpath === "." ? String(json.main ?? "index") : subpath];
      const file = targets
        .flatMap((target) => ["", ".js", "/index.js"].map((suffix) => path.join(dir, target + suffix)))
        .find(isFile);
      if (file === undefined || !file.endsWith(".js")) return file?.endsWith(".cjs") ?? false;
      if (this.enclosing(file)?.json.type === "module") return false;
      return !/^(import|export)[ {*]/m.test(fs.readFileSync(file, "utf8"));
    });
  }

  #ownTypes(dir: string, subpath: string): string | undefined {
    const json = this.packageJson(dir) ?? {};
    const conditions = ["types", ...this.#conditions];
    const targets = json.exports
      ? [false, true].flatMap((require) =>
          orNone(() => resolveExports(json, subpath, { conditions, require })),
        )
      : this.#legacyTargets(dir, subpath);
    return firstFile(targets.map((target) => path.join(dir, target)));
  }

  #legacyTargets(dir: string, subpath: string): string[] {
    const folder = this.packageJson(path.join(dir, subpath));
    const fields = [folder?.types, folder?.typings, folder?.main].filter(
      (field) => typeof field === "string",
    );
    const targets = [...fields, "index"].map((field) => path.posix.join(subpath, field));
    if (subpath !== ".") targets.unshift(subpath.slice(2));
    const ranges = Object.entries(this.packageJson(dir)?.typesVersions ?? {});
    // The ranges that packages write have a lower bound only, or are for compilers of the past.
    const redirects = ranges.find(([range]) => !range.includes("<"))?.[1] ?? {};
    return targets.flatMap((target) => [...matchPatterns(redirects, target), target]);
  }
}

export function typesPackageOf(name: string): string {
  return `@types/${name.replace(/^@(.*)\//, "$1__")}`;
}

/** The substitutions of the best match among patterns such as `@/*`, as `paths` and `typesVersions` have them. */
export function matchPatterns(patterns: Readonly<Record<string, readonly string[]>>, name: string): string[] {
  let best: { length: number; targets: string[] } | undefined;
  for (const [pattern, value] of Object.entries(patterns)) {
    const targets = [value].flat().map(String);
    const [prefix = "", suffix] = pattern.split("*");
    if (pattern === name) return targets;
    if (suffix === undefined || !name.startsWith(prefix) || !name.endsWith(suffix)) continue;
    if (best && best.length >= prefix.length) continue;
    const matched = name.slice(prefix.length, name.length - suffix.length);
    best = { length: prefix.length, targets: targets.map((target) => target.replace("*", () => matched)) };
  }
  return best?.targets ?? [];
}

function firstFile(targets: readonly string[]): string | undefined {
  const candidates = targets.flatMap(candidatesFor);
  const isTyped = (file: string): boolean => !isJavaScriptFile(file) && isFile(file);
  return candidates.find(isTyped) ?? candidates.find(isFile);
}

/** The library throws where a package does not export a subpath. */
function orNone(resolve: () => unknown): string[] {
  try {
    return (resolve() as string[] | undefined) ?? [];
  } catch {
    return [];
  }
}
