import { isBuiltin } from "node:module";
import path from "node:path";
import { type ModuleIdentity, type ModuleInterface, type PackageInterface, typeId } from "@pkg/compiler";
import { memoized } from "@pkg/data";
import { isFile, portableRelative, readCacheFile, readTextFile } from "@pkg/files";
import type { Installed, PackageFolder } from "../dependencies/installed.ts";
import { shippedNodeTypes } from "../dependencies/node-types.ts";
import { isJavaScriptFile } from "../file-names.ts";
import { checkNesting } from "../scan/nesting.ts";
import { parseDeclarations } from "../scan/parse.ts";
import type { SymbolHost } from "./symbols.ts";

type ParsedFile = ReturnType<SymbolHost["read"]>;

/** The declarations of installed packages and of Node, with the names that their types go by. */
export class Library {
  readonly #installed: Installed;
  readonly #importer: { readonly dir: string; readonly topDir?: string };
  readonly #parsed = new Map<string, ParsedFile>();
  readonly #packages = new Map<string, PackageFolder | undefined>();
  readonly #interfaces = new Map<string, readonly ModuleInterface[]>();

  constructor(installed: Installed, importer: { dir: string; topDir?: string }) {
    this.#installed = installed;
    this.#importer = importer;
  }

  resolve(specifier: string, fromFile: string): string | undefined {
    if (!isBuiltin(specifier)) return this.#installed.resolve(specifier, fromFile);
    const dir =
      this.#installed.find("@types/node", this.#importer.dir, this.#importer.topDir) ?? shippedNodeTypes();
    return [path.join(dir, `${specifier.replace(/^node:/, "")}.d.ts`)].find(isFile);
  }

  /** `text` stands in for what is on the disk. */
  read(file: string, text?: string): ParsedFile {
    return memoized(this.#parsed, file, () => {
      const content = text ?? (isJavaScriptFile(file) || file.endsWith(".json") ? undefined : textOf(file));
      if (content === undefined || checkNesting({ path: file, text: content })) return undefined;
      const { program, errors } = parseDeclarations(content);
      return program.body.length === 0 && errors.length > 0
        ? undefined
        : { path: file, text: content, program };
    });
  }

  /** Whether pkg compiled the package that the file is in. */
  isCompiled(file: string): boolean {
    return this.#packageOf(file)?.json.pkg !== undefined;
  }

  identityOf(file: string): ModuleIdentity {
    const folder = this.#packageOf(file);
    const packageName = folder?.json.name ?? "";
    const relative = folder ? portableRelative(folder.dir, file) : path.basename(file);
    if (!this.isCompiled(file)) return { packageName, path: relative };
    if (relative.startsWith("_root/")) return { packageName, path: relative.slice("_root/".length) };
    // The output mirrors `src/` if the package has one, and only the ids in its interface tell.
    const declares = (prefix: string): boolean =>
      this.interfacesOf(file).some(({ types }) => Object.keys(types).some((id) => id.startsWith(prefix)));
    const isFlat = declares(typeId({ packageName, path: relative }, ""));
    return { packageName, path: isFlat ? relative : `src/${relative}` };
  }

  /** The entries of the interface.json of the package that the file is in. */
  interfacesOf(file: string): readonly ModuleInterface[] {
    const folder = this.#packageOf(file);
    if (folder?.json.pkg === undefined) return [];
    return memoized(this.#interfaces, folder.dir, () => {
      const read = readCacheFile(path.join(folder.dir, "interface.json")) as
        | Partial<PackageInterface>
        | undefined;
      return Object.values(read?.entries ?? {}).filter(
        (entry) => entry?.types && entry.effects && entry.exports,
      );
    });
  }

  #packageOf(file: string): PackageFolder | undefined {
    return memoized(this.#packages, file, () =>
      this.#installed.enclosing(file, (json) => json.name !== undefined),
    );
  }
}

/** A dependency's file that is too large or badly encoded is not the user's to mend, so it only gives no types. */
export function textOf(file: string): string | undefined {
  try {
    return readTextFile(file)?.text;
  } catch {
    return undefined;
  }
}
