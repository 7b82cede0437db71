// What the module gives to Cyrus importers, and to other languages.
import type * as Interface from "@pkg/compiler";
import { typeId } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { TypeWriter } from "../foreign/to-interface.ts";
import type { Expression, Routine } from "../ir.ts";
import type { Facts } from "../modules/native.ts";
import type * as Ast from "../syntax/ast.ts";
import { ANY, functionOf, type Type } from "../types/model.ts";
import { literal, newRoutine, routineValue, support } from "./build.ts";
import { formOf } from "./convert.ts";
import { routineOf } from "./functions.ts";
import { instantiate } from "./nominal.ts";
import { expandAlias } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import {
  type AliasSymbol,
  bindingOf,
  type Declared,
  type FunctionSymbol,
  type GlobalSymbol,
  methodsOf,
  type Namespace,
  pathOf,
  type TypeSymbol,
  takesSelf,
  typeParametersOf,
} from "./symbols.ts";
import { globalValue } from "./values.ts";

export type Item = Exclude<Declared, Namespace>;

type Head = Pick<Interface.Export, "name" | "visibility" | "doc">;

/** The declarations of a namespace that are not generic, with methods and those of its `mod`s. */
export function itemsOf(namespace: Namespace, { onlyPublic = false } = {}): Item[] {
  return [...namespace.entries.values()].flatMap(({ meaning, isPublic }): Item[] => {
    if (onlyPublic && !isPublic) return [];
    if (meaning.kind === "namespace")
      return meaning.parent === namespace ? itemsOf(meaning, { onlyPublic }) : [];
    if (!("declaration" in meaning) || meaning.namespace !== namespace) return [];
    if (meaning.kind !== "global" && meaning.declaration.typeParameters.length > 0) return [];
    if (meaning.kind !== "type" || meaning.declaration.kind === "interface") return [meaning];
    const methods = methodsOf(meaning).filter(({ declaration }) => declaration.isPublic || !onlyPublic);
    return [meaning, ...methods.filter((method) => typeParametersOf(method).length === 0)];
  });
}

export function ownRoutine(scope: Scope, symbol: FunctionSymbol): Routine {
  return routineOf(scope, symbol.declaration.name, symbol, new Map());
}

export function ownType(scope: Scope, symbol: TypeSymbol | AliasSymbol): Type {
  const { name } = symbol.declaration;
  return symbol.kind === "type"
    ? instantiate(scope, name, symbol, [])
    : expandAlias(scope.visit(name, { namespace: symbol.namespace }), symbol);
}

/** Exports the functions and globals of the outline as they are, and says what each function does. */
export function exportToCyrus(
  scope: Scope,
  outlined: ReadonlySet<Ast.Declaration>,
  bindings: Map<string, Expression>,
): Facts {
  const names = new Set([...outlined].map(({ name }) => name.text));
  const facts: Record<string, Facts[string]> = {};
  for (const item of itemsOf(scope.setting.namespace)) {
    if (!names.has(pathOf(item)[0] ?? "")) continue;
    if (item.kind === "global" && item.global)
      bindings.set(bindingOf(item), { kind: "box", of: item.global, type: ANY });
    if (item.kind !== "function") continue;
    const routine = ownRoutine(scope, item);
    bindings.set(bindingOf(item), routineValue(routine));
    facts[bindingOf(item)] = {
      effects: routine.effects && [...routine.effects].sort(),
      waits: routine.waits || undefined,
    };
  }
  return facts;
}

/** A function with the checks and conversions that a caller in another language needs. */
export function exposed(scope: Scope, routine: Routine, name: string): Expression {
  const form = formOf(
    scope,
    routine.type,
    routine.parameters.map((parameter) => parameter.name),
  );
  return support("expose", [routineValue(routine), form, literal(quote(name))], {
    type: ANY,
    entry: "cyrus-foreign",
  });
}

export class ForeignExports {
  readonly #scope: Scope;
  readonly #bindings: Map<string, Expression>;
  readonly #writer = new TypeWriter();
  readonly #exports: Interface.Export[] = [];
  readonly #aliases: Record<Interface.TypeId, Interface.TypeDefinition> = {};
  readonly #methods = new Map<Interface.TypeId, Interface.FunctionExport[]>();
  readonly #names = new Set<string>();

  constructor(scope: Scope, bindings: Map<string, Expression>) {
    this.#scope = scope;
    this.#bindings = bindings;
  }

  describe(): Pick<Interface.ModuleInterface, "exports" | "types"> {
    for (const item of itemsOf(this.#scope.setting.namespace, { onlyPublic: true })) this.#add(item);
    const types = { ...this.#writer.definitions(), ...this.#aliases };
    for (const [id, methods] of this.#methods) {
      const definition = types[id];
      if (definition) types[id] = { ...definition, methods };
    }
    return { exports: this.#exports, types };
  }

  #add(item: Item): void {
    const name = pathOf(item).join("_");
    if (this.#names.has(name)) {
      this.#scope.error("duplicate-name", item.declaration.name, {
        message: `two public declarations would both be ${quote(name)} to other languages`,
        hint: "rename one of them",
      });
    }
    this.#names.add(name);
    const head = { name, visibility: "public", doc: item.declaration.doc } as const;
    if (item.kind === "function") this.#addFunction(item, head);
    else if (item.kind === "global") this.#addGlobal(item, head);
    else {
      const type = this.#writer.write(ownType(this.#scope, item));
      const id = type.kind === "named" ? type.id : typeId(item.namespace.unit.identity, name);
      if (type.kind !== "named") this.#aliases[id] = { kind: "alias", name, type };
      this.#exports.push({ kind: "type", ...head, id });
    }
  }

  #function(routine: Routine, head: Head): Interface.FunctionExport {
    const signature = this.#writer.writeFunction(
      routine.type,
      routine.parameters.map(({ name }) => name),
    );
    const type = {
      ...signature,
      async: routine.waits,
      effects: routine.effects && [...routine.effects].sort(),
    };
    const declared = { kind: "function", ...head, type } as const;
    this.#bindings.set(head.name, exposed(this.#scope, routine, head.name));
    this.#exports.push(declared);
    return declared;
  }

  #addFunction(symbol: FunctionSymbol, head: Head): void {
    const declared = this.#function(ownRoutine(this.#scope, symbol), head);
    const owner =
      symbol.owner && takesSelf(symbol) ? this.#writer.write(ownType(this.#scope, symbol.owner)) : undefined;
    if (owner?.kind !== "named") return;
    const method = { ...declared, name: symbol.declaration.name.text, binding: head.name, doc: undefined };
    const methods = this.#methods.get(owner.id) ?? [];
    methods.push(method);
    this.#methods.set(owner.id, methods);
  }

  /** A variable becomes a function that gives its present value. */
  #addGlobal(symbol: GlobalSymbol, head: Head): void {
    const scope = this.#scope;
    const value = globalValue(scope, symbol.declaration.name, symbol);
    if (symbol.declaration.isMutable) {
      const getter = newRoutine(`get_${head.name}`, functionOf([], value.type));
      getter.body = [{ kind: "return", value }];
      scope.checker.routines.push(getter);
      this.#function(getter, head);
      return;
    }
    this.#bindings.set(
      head.name,
      support("exposeConstant", [value, formOf(scope, value.type)], { type: ANY, entry: "cyrus-foreign" }),
    );
    this.#exports.push({ kind: "value", ...head, type: this.#writer.write(value.type) });
  }
}
