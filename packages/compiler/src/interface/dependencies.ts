import path from "node:path";
import { DiagnosticError, didYouMean, quote, refuseNewerFormat } from "@pkg/diagnostics";
import { isInside } from "@pkg/files";
import type { ImportRequest, Probe, ResolvedPackage } from "@pkg/resolver";
import type { BatchFrontEnd } from "../batch-front-end.ts";
import { INTERFACE_FORMAT_VERSION, type ModuleInterface, type PackageInterface } from "./model.ts";

/** The fields of a generated package.json that importers read. Any npm package may lack them. */
interface PackageJson {
  readonly pkg?: { readonly interface?: unknown };
  readonly exports?: Readonly<Record<string, { readonly default?: string } | undefined>>;
}

type Describable = Parameters<BatchFrontEnd["describe"]>[0];

/** The interfaces of what one package imports from outside itself. */
export class DependencyInterfaces {
  readonly #probe: Probe;
  readonly #describer: BatchFrontEnd;
  readonly #importerDir: string;
  readonly #json = new Map<string, unknown>();
  readonly #described = new Map<string, Promise<ModuleInterface>>();

  constructor(probe: Probe, describer: BatchFrontEnd, importerDir: string) {
    this.#probe = probe;
    this.#describer = describer;
    this.#importerDir = importerDir;
  }

  /** From the interface.json of a package that pkg compiled; `undefined` for any other package. */
  compiled(target: ResolvedPackage, request: ImportRequest): ModuleInterface | undefined {
    const relative = this.#packageJson(target)?.pkg?.interface;
    if (typeof relative !== "string" || target.subpath === "./package.json") return undefined;
    const { entries } = this.#readInterface(target, path.resolve(target.dir, relative));
    const entry = entries[target.subpath];
    if (entry) return entry;
    const specifiers = Object.keys(entries).map((subpath) => target.name + subpath.slice(1));
    throw new DiagnosticError({
      code: "entry-not-exported",
      message: `${quote(target.name)} does not export ${quote(request.target)}`,
      cause: `it exports ${specifiers.map(quote).join(", ")}`,
      hint: didYouMean(request.target, specifiers) ?? "import one of those",
    });
  }

  /** From the declarations of an npm package, or of one of Node's modules. */
  described(target: Describable): Promise<ModuleInterface> {
    const key = JSON.stringify(target);
    const known = this.#described.get(key) ?? this.#describer.describe(target, this.#importerDir);
    this.#described.set(key, known);
    return known;
  }

  /** The module that a subpath of a compiled package stands for, relative to that package. */
  entryFile(target: ResolvedPackage): string {
    return this.#packageJson(target)?.exports?.[target.subpath]?.default ?? target.subpath;
  }

  #packageJson(target: ResolvedPackage): PackageJson | undefined {
    return this.#readJson(path.join(target.dir, "package.json")) as PackageJson | undefined;
  }

  #readInterface(target: ResolvedPackage, file: string): PackageInterface {
    const read = (isInside(target.dir, file) ? this.#readJson(file) : undefined) as
      | PackageInterface
      | undefined;
    refuseNewerInterface(target.name, read?.formatVersion);
    if (read?.entries && Object.values(read.entries).every(isModuleInterface)) return read;
    throw new DiagnosticError({
      code: "interface-damaged",
      message: `the interface of ${quote(target.name)} cannot be read`,
      cause: `${file} is missing, or is not an interface`,
      hint: "run `pkg store verify` and `pkg install`; for a workspace member, `pkg build --force`",
    });
  }

  #readJson(file: string): unknown {
    if (!this.#json.has(file)) this.#json.set(file, parseOrUndefined(this.#probe.readText(file)?.text));
    return this.#json.get(file);
  }
}

function parseOrUndefined(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isModuleInterface(entry: Partial<ModuleInterface> | null): boolean {
  return Array.isArray(entry?.exports) && entry.types instanceof Object && entry.effects instanceof Object;
}

export function refuseNewerInterface(packageName: string, formatVersion: unknown): void {
  refuseNewerFormat({
    subject: quote(packageName),
    found: formatVersion,
    known: INTERFACE_FORMAT_VERSION,
    otherwise: "use an earlier version of the package",
  });
}
