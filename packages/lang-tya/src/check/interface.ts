import {
  type Export,
  type Field,
  type FunctionType,
  type ModuleInterface,
  type Type,
  type TypeDefinition,
  typeId,
} from "@pkg/compiler";
import { sortedEntries } from "@pkg/data";
import { isPredicateName } from "../naming.ts";
import type { Node } from "../syntax/ast.ts";
import { definitionsOf, effectsOf } from "./effects.ts";
import {
  type Checked,
  CONSTRUCTOR,
  type Exported,
  findMember,
  fixedFunction,
  type Meaning,
  type NativeInterface,
  type NativeMember,
  type OwnType,
} from "./model.ts";
import type { Findings } from "./scope.ts";

const DYNAMIC: Type = { kind: "dynamic" };

export function exportAll({ unit, locals, fallbacks, types, exported }: Findings): void {
  const variables = unit.kind === "script" ? (locals.get(unit.files[0].body) ?? []) : [];
  const named: (readonly [string, Exported["meaning"]])[] = [
    ...variables.map((variable) => [variable.name, variable] as const),
    ...[...fallbacks].flatMap(([name, meaning]) =>
      meaning.kind === "own-member" ? [[name, meaning] as const] : [],
    ),
    ...types.filter((type) => type.isExported).map((type) => [type.declaration.name.text, type] as const),
  ];
  const taken = new Set(named.map(([name]) => name));
  for (const [name, meaning] of named) {
    if (name.startsWith("_")) continue;
    // No other language has `?` in its names.
    let foreignName = name.replace("?", "");
    while (isPredicateName(name) && taken.has(foreignName)) foreignName = `is_${foreignName}`;
    taken.add(foreignName);
    exported.set(name, { foreignName, meaning });
  }
}

/** Whether a call through a value may give a promise. */
export function mayWait({ modules }: Checked): boolean {
  return modules.some(
    (each) => each.kind === "foreign-module" || (each.kind === "tya-module" && each.native.mayWait),
  );
}

class InterfaceWriter {
  readonly exports: Export[] = [];
  readonly types: Record<string, TypeDefinition> = {};
  readonly members: NativeMember[] = [];
  readonly #findings: Findings;
  readonly #effects: readonly string[] | undefined;

  readonly #waitingMethods = new Set<string>();

  constructor(findings: Findings, effects: readonly string[] | undefined) {
    this.#findings = findings;
    this.#effects = effects;
    for (const { declaration } of findings.types) {
      for (const { name, value } of declaration.members) {
        if (value.kind !== "function" || !findings.routines.get(value)?.waits) continue;
        this.#waitingMethods.add(`${declaration.name.text}.${name.text}`);
      }
    }
  }

  add(name: string, { foreignName, meaning }: Exported): void {
    if (meaning.kind === "own-type") {
      this.members.push({ name, type: meaning.info });
      if (meaning.declaration.kind === "class") this.#addClass(meaning);
      return;
    }
    const base = { name: foreignName, visibility: "public" } as const;
    const value = fixedFunction(meaning);
    const waits = (value && this.#findings.routines.get(value)?.waits) ?? false;
    this.members.push({ name, isFunction: value !== undefined, waits });
    if (value === undefined) this.exports.push({ ...base, kind: "value", type: DYNAMIC });
    else {
      const parameters = value.parameters.map(({ text }) => text);
      this.exports.push({ ...base, kind: "function", type: this.#signature(name, parameters, waits) });
    }
  }

  #signature(name: string, parameters: readonly string[], waits: boolean): FunctionType {
    return {
      kind: "function",
      parameters: parameters.map((text, index) => ({
        name: text === "_" ? `_${index}` : text,
        type: DYNAMIC,
      })),
      result: isPredicateName(name) ? { kind: "bool" } : DYNAMIC,
      async: waits,
      effects: this.#effects,
    };
  }

  #fields({ info }: OwnType, isStatic: boolean): Field[] {
    const shown = (info?.members ?? []).filter(
      (each) =>
        each.isStatic === isStatic && !each.isPrivate && findMember(info, each.name, isStatic) === each,
    );
    return shown
      .filter(({ name }) => name !== CONSTRUCTOR)
      .map(({ name, parameters, owner }) => {
        const waits = this.#waitingMethods.has(`${owner}.${name}`);
        return { name, type: parameters ? this.#signature(name, parameters, waits) : DYNAMIC };
      });
  }

  #undeclaredFields(type: OwnType): Field[] {
    const names = new Set<string>();
    for (let own: Meaning | undefined = type; own?.kind === "own-type"; ) {
      for (const name of own.assignedFields) if (!findMember(type.info, name, false)) names.add(name);
      const parent: Node | undefined = own.declaration.parent;
      own = parent && own.parent?.name ? this.#findings.meanings.get(parent) : undefined;
    }
    return [...names].sort().map((name) => ({ name, type: DYNAMIC }));
  }

  #addClass(type: OwnType): void {
    const name = type.declaration.name.text;
    const base = { name, visibility: "public" } as const;
    const id = typeId(this.#findings.context.module, name);
    const initializer = findMember(type.info, CONSTRUCTOR, false);
    const fields = [...this.#fields(type, false), ...this.#undeclaredFields(type)];
    const statics = this.#fields(type, true);
    this.types[id] = { kind: "shape", name, fields };
    this.exports.push({ ...base, kind: "type", id });
    const isNamespace = fields.length === 0 && statics.length > 0 && initializer === undefined;
    if (isNamespace || type.declaration.isAbstract || initializer?.isPrivate) {
      this.exports.push({ ...base, kind: "value", type: { kind: "object", fields: statics } });
      return;
    }
    const signature = this.#signature(name, initializer?.parameters ?? [], false);
    const result: Type = { kind: "named", id };
    this.exports.push({
      ...base,
      kind: "function",
      role: "constructor",
      statics,
      type: { ...signature, result },
    });
  }
}

export function interfaceOf(findings: Findings): ModuleInterface {
  const { unit, context, exported, hiddenClasses } = findings;
  if (unit.kind === "part" && unit.siblings) return context.importOf(unit.siblings).interface;
  const effects = effectsOf(findings);
  const writer = new InterfaceWriter(findings, effects);
  for (const [name, each] of sortedEntries(exported)) writer.add(name, each);
  const native: NativeInterface = {
    isScript: unit.kind === "script",
    members: writer.members,
    hiddenClasses: unit.kind === "classes" ? [...hiddenClasses].sort() : [],
    effects,
    mayWait: mayWait(findings),
  };
  const { exports, types } = writer;
  return { language: "tya", exports, types, effects: definitionsOf(effects ?? [], findings), native };
}
