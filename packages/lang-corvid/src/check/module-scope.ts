import type { CheckContext, EffectDefinition } from "@pkg/compiler";
import { Reporter } from "@pkg/compiler";
import { didYouMean, quote } from "@pkg/diagnostics";
import type { Module, Name, Node, QualifiedName } from "../syntax/ast.ts";
import { TypeReader } from "../types/from-interface.ts";
import type { NamedType } from "../types/model.ts";
import { pascalCase } from "../types/names.ts";
import type { Waiting } from "../types/waiting.ts";
import type { ImportedNames } from "./imported-names.ts";
import type { Callable, LocalFunction, Meanings } from "./symbols.ts";

const SORTS = { value: "name", type: "type", effect: "effect", approval: "label" } as const;

/** The top-level names of a module, and all else that its functions are checked against. */
export class ModuleScope {
  readonly module: Module;
  readonly context: CheckContext;
  readonly reporter: Reporter;
  readonly types = new TypeReader();
  readonly imports: ImportedNames[] = [];
  readonly names = new Map<string, Meanings>();
  /** Declared here or in any import, by id. */
  readonly effects = new Map<string, EffectDefinition>();
  readonly functions: LocalFunction[] = [];
  /** Functions given to a caller that will not wait for them. Whether they wait is known only at the end. */
  readonly mustNotWait: { readonly waiting: Waiting; readonly at: Node }[] = [];
  private readonly methods = new Map<NamedType, Map<string, Callable>>();

  private allLabels: ReadonlySet<string> | undefined;

  constructor(module: Module, context: CheckContext) {
    this.module = module;
    this.context = context;
    this.reporter = new Reporter(module.source);
  }

  define<Sort extends keyof Meanings>(name: Name, sort: Sort, meaning: Meanings[Sort]): void {
    const meanings = this.names.get(name.text) ?? {};
    this.names.set(name.text, meanings);
    if (meanings[sort] === undefined) meanings[sort] = meaning;
    else if (meanings[sort] !== meaning) {
      this.reporter.error("duplicate-name", name, {
        message: `the ${SORTS[sort]} ${quote(name.text)} is already declared or imported in this file`,
        hint: "rename one of them; an import is renamed with `as`",
      });
    }
  }

  /** For a name that comes along with another, and gives way to any that is declared. */
  defineIfFree<Sort extends keyof Meanings>(name: string, sort: Sort, meaning: Meanings[Sort]): void {
    const meanings = this.names.get(name) ?? {};
    meanings[sort] ??= meaning;
    this.names.set(name, meanings);
  }

  moduleNamed(name: string): ImportedNames | undefined {
    const value = this.names.get(name)?.value;
    return value?.kind === "module" ? value.names : undefined;
  }

  /** Gives `undefined` only after reporting the qualifier, or that its module lacks the name. */
  lookUp({ qualifier, name }: QualifiedName): Meanings | undefined {
    if (qualifier === undefined) return this.names.get(name.text) ?? {};
    const module = this.moduleNamed(qualifier.text);
    if (module) return module.find(name, this.reporter);
    const modules = [...this.names.keys()].filter((each) => this.moduleNamed(each));
    this.reporter.error("unknown-name", qualifier, {
      message: `no module is imported as ${quote(qualifier.text)}`,
      hint: didYouMean(qualifier.text, modules) ?? `add ${quote(`import ${qualifier.text}`)}`,
    });
    return undefined;
  }

  /** What to try in place of a name that is not in scope. */
  suggest(name: string, sort: keyof Meanings, others: Iterable<string>): string | undefined {
    if (this.reporter.isFull) return undefined;
    const exporter = this.imports.find((each) => each.get(name)?.[sort]);
    const alias = exporter?.declaration.alias;
    if (alias) return `did you mean ${quote(`${alias.text}.${name}`)}?`;
    if (exporter)
      return `add ${quote(name)} to the names imported from ${quote(exporter.from.request.target)}`;
    const names = [...this.names].flatMap(([each, meanings]) => (meanings[sort] ? [each] : []));
    return didYouMean(name, [...others, ...names]);
  }

  /** The label that each function here or in an import would have. */
  labels(): ReadonlySet<string> {
    this.allLabels ??= new Set(
      [...this.functions.map(({ name }) => name), ...this.imports.flatMap((module) => [...module.names])].map(
        pascalCase,
      ),
    );
    return this.allLabels;
  }

  /** Those of `extend` blocks, here and in the imports. */
  methodsOf(type: NamedType): Map<string, Callable> {
    const known = this.methods.get(type);
    if (known) return known;
    const methods = new Map<string, Callable>();
    for (const module of this.imports) {
      for (const method of module.methodsOf(type.id ?? "")) methods.set(method.name, module.callable(method));
    }
    this.methods.set(type, methods);
    return methods;
  }
}
