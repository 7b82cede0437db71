import path from "node:path";
import type {
  API,
  Diagnostic as CompilerError,
  EmitOutput,
  ModuleResolutionEntry,
  ModuleResolver,
  Program,
  Snapshot,
} from "typescript/async";
import { MODULE } from "../config/options.ts";
import { isDeclarationFile, isJavaScriptFile } from "../file-names.ts";
import type { CompilerProcess } from "./compiler-process.ts";
import type { Environment } from "./environment.ts";
import type { Emitted, OwnModule, Project } from "./project.ts";

export interface Compiled {
  readonly emitted: ReadonlyMap<OwnModule, Emitted>;
  readonly optionErrors: readonly CompilerError[];
  readonly syntaxErrors: readonly CompilerError[];
  readonly typeErrors: readonly CompilerError[];
}

const BUNDLER_RESOLUTION = 100;

/** A package as the compiler sees it: the sources from memory, and everything else fresh from the disk. */
export class PackageProgram {
  readonly #compiler: CompilerProcess;
  readonly #snapshot: Snapshot;
  readonly #resolver: ModuleResolver;
  readonly #kind: string;

  private constructor(
    compiler: CompilerProcess,
    parts: { snapshot: Snapshot; resolver: ModuleResolver; kind: string },
  ) {
    this.#compiler = compiler;
    this.#snapshot = parts.snapshot;
    this.#resolver = parts.resolver;
    this.#kind = parts.kind;
  }

  static async create(
    compiler: CompilerProcess,
    project: Project,
    environment: Environment,
  ): Promise<PackageProgram> {
    const api = await compiler.api();
    const { options } = environment;
    const [base, resolver] = await Promise.all([
      compiler.baseFor(options),
      createResolver(api, project, environment),
    ]);
    const modules = [...project.modules.values()];
    const files = Object.fromEntries([
      ...modules.map(({ source }) => [source.path, source.text]),
      ...[...project.foreign].map(([file, { declarations }]) => [file, declarations]),
    ]);
    const program = {
      rootFiles: rootFilesOf(project),
      compilerOptions: options,
      options: { moduleResolver: resolver },
    };
    const asCommonJs = { ...options, module: MODULE.commonJs, moduleResolution: BUNDLER_RESOLUTION };
    const snapshot = await base.update({
      fileSystem: { kind: "layer", files },
      // One program emits one format, so CommonJS comes from a second that is otherwise the same.
      createPrograms: modules.some(emitsCommonJs)
        ? [program, { ...program, compilerOptions: asCommonJs }]
        : [program],
    });
    const kind = `${options.lib} ${options.target} ${options.types?.includes("node")}`;
    return new PackageProgram(compiler, { snapshot, resolver, kind });
  }

  async compile(modules: readonly OwnModule[]): Promise<Compiled> {
    const [main, commonJs] = this.#snapshot.operation.createdPrograms ?? [];
    if (!main) throw new Error("the compiler made no program");
    const paths = (some: readonly OwnModule[]): string[] => some.map(({ source }) => source.path);
    const emit = (
      program: Program | undefined,
      some: readonly OwnModule[],
    ): Promise<EmitOutput> | undefined =>
      some.length > 0 ? program?.getJavaScriptEmit(paths(some)) : undefined;
    const sources = modules.filter(({ source }) => !isDeclarationFile(source.path));
    const transformed = sources.filter(({ scan }) => !scan.verbatim);
    // Requests that are made together travel as one message.
    const [optionErrors, syntaxErrors, typeErrors, ...outputs] = await Promise.all([
      main.getProgramDiagnostics(),
      main.getSyntacticDiagnostics(paths(modules)),
      main.getSemanticDiagnostics(paths(modules)),
      sources.length > 0 ? main.getDeclarationEmit(paths(sources)) : undefined,
      emit(
        main,
        transformed.filter((module) => !emitsCommonJs(module)),
      ),
      emit(commonJs, transformed.filter(emitsCommonJs)),
    ]);
    return { optionErrors, syntaxErrors, typeErrors, emitted: collect(modules, outputs) };
  }

  release(): void {
    this.#compiler.release(this.#snapshot, this.#kind);
    this.#resolver.dispose().catch(() => {});
  }
}

export function rootFilesOf(project: Project): string[] {
  return [...new Set([...project.modules.keys(), ...project.config.ambientFiles])].sort();
}

function emitsCommonJs({ scan, source }: OwnModule): boolean {
  return scan.outputExtension === ".cjs" && !isJavaScriptFile(source.path);
}

/** Tells the compiler what pkg resolved, so that it checks against the file that will run. */
function createResolver(api: API, project: Project, { options }: Environment): Promise<ModuleResolver> {
  const entries = new Map<string, ModuleResolutionEntry>();
  for (const { source, links } of project.modules.values()) {
    const containingDirectory = path.dirname(source.path);
    for (const [moduleName, { pinned, typesFile }] of links) {
      if (!pinned || typesFile === undefined) continue;
      const entry = { moduleName, containingDirectory, result: { resolvedFileName: typesFile } };
      entries.set(`${containingDirectory}\0${moduleName}`, entry);
    }
  }
  return api.createModuleResolver(options, {
    moduleResolutions: { fallback: "resolve", entries: [...entries.values()] },
  });
}

function collect(
  modules: readonly OwnModule[],
  outputs: readonly (EmitOutput | undefined)[],
): Map<OwnModule, Emitted> {
  const parts = new Map<string, Partial<Emitted>>();
  for (const [name, { text, sourceFileName = "" }] of outputs.flatMap((output) => [
    ...(output?.outputFiles ?? []),
  ])) {
    const file = path.resolve(sourceFileName);
    let part: Partial<Emitted> = { declarations: text };
    if (name.endsWith(".map")) part = { mappings: JSON.parse(text).mappings };
    else if (!isDeclarationFile(name)) part = { code: text.replace(/\/\/# sourceMappingURL=.*\s*$/, "") };
    parts.set(file, { ...parts.get(file), ...part });
  }
  const errors = outputs[0]?.diagnostics ?? [];
  return new Map(
    modules.map((module) => {
      const { path: file, text } = module.source;
      const declarationErrors = errors.filter(({ fileName }) => fileName && path.resolve(fileName) === file);
      return [
        module,
        { declarations: isDeclarationFile(file) ? text : "", declarationErrors, ...parts.get(file) },
      ];
    }),
  );
}
