import fs from "node:fs";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { isDirectory, isFile } from "@pkg/files";
import { exports as resolveExports } from "resolve.exports";
import { Installed, type PackageJson } from "../../dependencies/installed.ts";
import { candidatesFor, isDeclarationFile, isJavaScriptFile } from "../../file-names.ts";

export const LOADERS = ["import", "require"] as const;
export type Loader = (typeof LOADERS)[number];

/** What a subpath leads to. It has at least one of these. */
export interface EntryFiles {
  readonly types: string | undefined;
  readonly script: string | undefined;
  /** Such as a style sheet. */
  readonly asset: string | undefined;
}

/** One version of a package, in its folder. */
export class Release {
  readonly dir: string;
  readonly json: PackageJson;
  readonly installed = new Installed();
  #files: string[] | undefined;

  constructor(dir: string) {
    this.dir = isDirectory(dir) ? fs.realpathSync(dir) : dir;
    const json = this.installed.packageJson(this.dir);
    if (!json) {
      throw new DiagnosticError({
        code: "typescript-not-comparable",
        message: `${dir} has no package.json that can be read`,
        cause: "a package's entries and types are found through its package.json",
        hint: "build or install the package again",
      });
    }
    this.json = json;
  }

  /** The subpaths that the package announces. Some may lead nowhere. */
  subpaths(): string[] {
    const { exports, typesVersions } = this.json;
    if (!exports) {
      const redirected = Object.values(typesVersions ?? {}).flatMap((paths) => Object.keys(paths ?? {}));
      return [".", ...redirected.filter((name) => /^\w[^*]*$/.test(name)).map((name) => `./${name}`)];
    }
    const listed = Object.entries(exports).filter(([key]) => key.startsWith("."));
    if (listed.length === 0) return ["."];
    return listed.flatMap(([key, targets]) => (key.includes("*") ? this.#expand(key, targets) : [key]));
  }

  resolve(subpath: string, loader: Loader): EntryFiles | undefined {
    const { typed, plain } = this.json.exports ? this.#exported(subpath, loader) : this.#unlisted(subpath);
    const types = typed.flatMap(candidatesFor).find((file) => /\.[cm]?tsx?$/.test(file) && isFile(file));
    const script = plain.flatMap(candidatesFor).find((file) => isJavaScriptFile(file) && isFile(file));
    if (loader === "require" && script && this.#isEsModule(script)) return undefined;
    const asset = types || script ? undefined : plain.find(isFile);
    return types || script || asset ? { types, script, asset } : undefined;
  }

  /** The package's own files, from its folder, with forward slashes. */
  files(): string[] {
    this.#files ??= filesUnder(this.dir, ".");
    return this.#files;
  }

  #exported(subpath: string, loader: Loader): { typed: string[]; plain: string[] } {
    const targets = (conditions: string[]): string[] => {
      try {
        const found = resolveExports(this.json, subpath, { conditions, require: loader === "require" });
        return (found ?? []).map((target) => path.join(this.dir, target));
      } catch {
        // The library throws where a package does not export a subpath.
        return [];
      }
    };
    const plain = targets([]);
    const typesOnly = loader === "import" || plain.length > 0 ? targets(["types"]) : [];
    return { typed: [...typesOnly, ...plain], plain };
  }

  #unlisted(subpath: string): { typed: string[]; plain: string[] } {
    const target = { name: String(this.json.name), subpath, dir: this.dir };
    const types = this.installed.typesOf(target, this.dir);
    const base = path.join(this.dir, subpath);
    const main = this.installed.packageJson(base)?.main;
    const inFolder = [...(typeof main === "string" ? [main] : []), "index"].map((name) =>
      path.join(base, name),
    );
    return { typed: types ? [types] : [], plain: subpath === "." ? inFolder : [base, ...inFolder] };
  }

  #isEsModule(script: string): boolean {
    if (!script.endsWith(".js")) return script.endsWith(".mjs");
    return this.installed.enclosing(script)?.json.type === "module";
  }

  /** The subpaths that a pattern such as `./locale/*` stands for. */
  #expand(pattern: string, targets: unknown): string[] {
    const subpaths = stringsIn(targets).flatMap((target) => {
      const [prefix = "", suffix] = target.split("*");
      if (suffix === undefined) return [];
      return this.files()
        .filter((file) => file.startsWith(prefix) && file.endsWith(suffix))
        .filter((file) => suffix !== "" || !(isDeclarationFile(file) || file.endsWith(".map")))
        .map((file) => pattern.replace("*", () => file.slice(prefix.length, file.length - suffix.length)));
    });
    return [...new Set(subpaths)];
  }
}

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

function filesUnder(root: string, folder: string): string[] {
  return fs.readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((item) => {
    const name = `${folder}/${item.name}`;
    if (!item.isDirectory()) return [name];
    return item.name === "node_modules" || item.name.startsWith(".") ? [] : filesUnder(root, name);
  });
}
