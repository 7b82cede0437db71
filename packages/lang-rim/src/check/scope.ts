import type { Span } from "@pkg/diagnostics";
import type { Binding } from "../ir.ts";
import type { Name } from "../syntax/ast.ts";

export interface ValueEntry {
  readonly binding: Binding;
  /** Absent for what is not defined in this module's own files. */
  readonly at?: Span;
  readonly doc?: string;
}

/** What a path can lead through. Values and modules are separate namespaces. */
export interface Module {
  value(name: Name): ValueEntry | undefined;
  module(name: Name): Module | undefined;
  names(namespace: Namespace): string[];
  /** Whether it defines the name behind a `let`. */
  hides?(name: string): boolean;
}

export type Namespace = "value" | "module";

/** Stands for a module that could not be found, so that paths through it cause no further errors. */
export function unknownModule(entry: ValueEntry): Module {
  const module: Module = { value: () => entry, module: () => module, names: () => [] };
  return module;
}

/** The names that a list of items defines. */
export class Definitions implements Module {
  readonly values = new Map<string, ValueEntry>();
  readonly modules = new Map<string, Module>();
  readonly hidden = new Set<string>();

  value({ text }: Name): ValueEntry | undefined {
    return this.values.get(text);
  }

  module({ text }: Name): Module | undefined {
    return this.modules.get(text);
  }

  names(namespace: Namespace): string[] {
    return [...(namespace === "value" ? this.values : this.modules).keys()];
  }

  hides(name: string): boolean {
    return this.hidden.has(name);
  }

  /** The module at the end of a path, made where it is missing. */
  moduleAt(path: readonly string[]): Definitions {
    return path.reduce((owner: Definitions, name) => {
      const known = owner.modules.get(name);
      const module = known instanceof Definitions ? known : new Definitions();
      owner.modules.set(name, module);
      return module;
    }, this);
  }

  /** Takes names joined by periods. */
  defineAt(path: string, entry: (name: string) => ValueEntry): void {
    const names = path.split(".");
    const name = names.pop() ?? path;
    this.moduleAt(names).values.set(name, entry(name));
  }

  /** The other's names shadow its own. */
  include(other: Definitions): void {
    for (const [name, value] of other.values) this.values.set(name, value);
    for (const [name, module] of other.modules) this.modules.set(name, module);
  }
}

/** Innermost first. */
export class Scope implements Module {
  readonly #own: Module;
  readonly #outer: Scope | undefined;

  constructor(own: Module, outer?: Scope) {
    this.#own = own;
    this.#outer = outer;
  }

  value(name: Name): ValueEntry | undefined {
    return this.#own.value(name) ?? this.#outer?.value(name);
  }

  module(name: Name): Module | undefined {
    return this.#own.module(name) ?? this.#outer?.module(name);
  }

  names(namespace: Namespace): string[] {
    return [...this.#own.names(namespace), ...(this.#outer?.names(namespace) ?? [])];
  }
}
