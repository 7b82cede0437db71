import { dependenciesFirst, memoized } from "@pkg/data";
import { declaresGlobals } from "../dependencies/summaries.ts";
import { isDeclarationFile, isJavaScriptFile } from "../file-names.ts";
import { digest, significantText } from "../text.ts";
import type { Environment } from "./environment.ts";
import { rootFilesOf } from "./program.ts";
import type { Emitted, OwnModule, Project } from "./project.ts";

/**
 * The module cache is right because a module's errors and output follow from these alone:
 * - its own text, what its imports resolve to, and the options (`ownKey`);
 * - everything global in the program, with all that it refers to (also in `ownKey`);
 * - the declarations of every file that it reaches through imports, at any depth (`importsKey`).
 * The last is known only once those files have been compiled, so it is stored in the entry and compared.
 */
export class ModuleKeys {
  readonly #project: Project;
  readonly #imports = new Map<string, readonly string[]>();
  readonly #reached = new Map<string, ReadonlySet<string>>();
  readonly #sourceDigests = new Map<string, string>();
  readonly #declarationDigests = new Map<Emitted, string>();
  /** The compiler orders the members of a union by the order in which it loaded their files. */
  readonly #loadOrder: readonly string[];
  readonly #shared: string;

  constructor(project: Project, environment: Environment) {
    this.#project = project;
    const roots = [...rootFilesOf(project), ...environment.implicitFiles];
    this.#loadOrder = dependenciesFirst(roots, (file) => this.#importsOf(file));
    const global = [...this.#loadOrder.filter((file) => this.#isGlobal(file)), ...environment.implicitFiles];
    const { installed, context, config } = project;
    const nodeTypes = installed.find("@types/node", context.dir, context.workspaceDir);
    this.#shared = digest(
      JSON.stringify([
        environment.options,
        config.file,
        nodeTypes && installed.packageJson(nodeTypes)?.version,
      ]),
      ...dependenciesFirst(global, (file) => this.#importsOf(file)).map(
        (file) => file + this.#sourceDigest(file),
      ),
    );
  }

  ownKey({ source, links }: OwnModule): string {
    const resolved = [...links].map(([specifier, link]) => `${specifier} ${link.typesFile}`);
    const format = this.#project.installed.enclosing(source.path)?.json.type;
    return digest(this.#shared, source.path, this.#sourceDigest(source.path), `${format}`, ...resolved);
  }

  importsKey({ source }: OwnModule): string {
    const reached = this.#reachedFrom(source.path);
    if (reached.size === 0) return "";
    const files = this.#loadOrder.filter((file) => reached.has(file));
    return digest(...files.map((file) => file + this.#digestAsSeenFrom(source.path, file)));
  }

  #digestAsSeenFrom(importer: string, file: string): string {
    const emitted = this.#project.modules.get(file)?.emitted;
    // In a cycle, each module's declarations were made from the other's, so neither can vouch for the other.
    if (!emitted || this.#reachedFrom(file).has(importer) || !this.#isFullyDeclared(file, emitted)) {
      return this.#sourceDigest(file);
    }
    return memoized(this.#declarationDigests, emitted, () => digest(significantText(emitted.declarations)));
  }

  /** Within a package the compiler reads sources, which may show more than their declarations do. */
  #isFullyDeclared(file: string, emitted: Emitted): boolean {
    if (isJavaScriptFile(file) || this.#project.options.stripInternal) return false;
    // The type of a private member is left out, but `object["member"]` has it.
    return emitted.declarationErrors.length === 0 && !emitted.declarations.includes("private ");
  }

  #sourceDigest(file: string): string {
    return memoized(this.#sourceDigests, file, () => {
      const text =
        this.#project.modules.get(file)?.source.text ?? this.#project.foreign.get(file)?.declarations;
      return text === undefined ? this.#project.summaries.closureOf(file).digest : digest(text);
    });
  }

  #isGlobal(file: string): boolean {
    const text = this.#project.modules.get(file)?.source.text;
    if (text === undefined)
      return !this.#project.foreign.has(file) && this.#project.summaries.closureOf(file).global;
    return isDeclarationFile(file) || declaresGlobals(text);
  }

  #importsOf(file: string): readonly string[] {
    return memoized(this.#imports, file, () => this.#project.importsOf(file));
  }

  #reachedFrom(file: string): ReadonlySet<string> {
    const next = (from: string): readonly string[] => this.#importsOf(from);
    return memoized(this.#reached, file, () => new Set(dependenciesFirst(next(file), next)));
  }
}
