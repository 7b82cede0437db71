// Modules that come from an interface.
import {
  type Callee,
  type Export,
  type Field,
  foreignSpelling,
  type ImportedModule,
  type ImportRequest,
  type ModuleInterface,
  partsOf,
  type Type,
} from "@pkg/compiler";
import { groupBy } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import { nativeOf } from "../interface/native.ts";
import { joinReach, PURE, type Reach, type Term } from "../ir.ts";
import { camelCase } from "../names.ts";
import type { Name } from "../syntax/ast.ts";
import { type Context, INVALID } from "./context.ts";
import { Definitions, type Module, type Namespace, unknownModule, type ValueEntry } from "./scope.ts";

const DYNAMIC: Type = { kind: "dynamic" };
const UNKNOWN_REACH: Reach = { effects: undefined, waits: false };

export function importedModule(request: ImportRequest, context: Context): Module {
  const module = context.imports.get(request) ?? load(request, context);
  context.imports.set(request, module);
  return module;
}

function load(request: ImportRequest, context: Context): Module {
  const imported = context.host.importOf(request);
  const native = nativeOf(imported.interface);
  if (native === undefined) return new ForeignModule({ request, imported, context }, undefined);
  const root = new Definitions();
  for (const path of native.modules) root.moduleAt(path.split("."));
  for (const [key, { type, effects, waits }] of Object.entries(native.values)) {
    const term: Term = { kind: "native", request, key, type, reach: { effects, waits } };
    root.defineAt(key, (name) => ({ binding: { name, term, reach: term.reach } }));
  }
  return root;
}

interface Origin {
  readonly request: ImportRequest;
  readonly imported: ImportedModule;
  readonly context: Context;
}

/** An export, or a field of one at any depth. */
interface Member {
  readonly name: string;
  readonly path: readonly string[];
  readonly type: Type;
  readonly isListed: boolean;
  readonly declared?: Export;
}

/** A module of another language. An exported object can be used as a module too, such as a default export. */
class ForeignModule implements Module {
  readonly #origin: Origin;
  readonly #from: ModuleInterface;
  readonly #path: readonly string[];
  readonly #members: ReadonlyMap<string, Member>;
  readonly #isOpen: boolean;
  readonly #entries = new Map<string, ValueEntry>();

  constructor(origin: Origin, owner: Member | undefined) {
    this.#origin = origin;
    this.#from = origin.imported.interface;
    this.#path = owner?.path ?? [];
    this.#isOpen = owner ? owner.type.kind === "dynamic" : (this.#from.open ?? false);
    const members = owner
      ? fieldsOf(owner.type, this.#from).map(({ name, type }) => {
          return { name, type, path: [...owner.path, name], isListed: true };
        })
      : this.#from.exports.flatMap(memberOf);
    this.#members = new Map(members.map((member) => [member.name, member]));
  }

  value(name: Name): ValueEntry | undefined {
    const member = this.#find(name);
    if (member === undefined) return undefined;
    if (!this.#mayUse(member, name)) return INVALID;
    // One that is not listed may be missing, and the error should then point at its use.
    const known = member.isListed ? this.#entries.get(member.name) : undefined;
    const entry = known ?? this.#bind(member, name);
    this.#entries.set(member.name, entry);
    return entry;
  }

  module(name: Name): Module | undefined {
    const member = this.#find(name);
    if (member === undefined) return undefined;
    if (!this.#mayUse(member, name)) return unknownModule(INVALID);
    const hasMembers = member.type.kind === "dynamic" || fieldsOf(member.type, this.#from).length > 0;
    return hasMembers ? new ForeignModule(this.#origin, member) : undefined;
  }

  /** Each in Rim's spelling, unless that would be ambiguous. Objects are listed as values alone. */
  names(namespace: Namespace): string[] {
    if (namespace === "module") return [];
    const usable = [...this.#members.values()].filter(({ declared }) => !this.#refusal(declared));
    const bySpelling = groupBy(
      usable.map(({ name }) => name),
      camelCase,
    );
    const names = [...bySpelling].flatMap(([spelling, all]) => (all.length === 1 ? [spelling] : all));
    return names.filter((name) => /^[A-Za-z0-9]+$/.test(name));
  }

  #find(name: Name): Member | undefined {
    const exact = this.#members.get(name.text);
    if (exact) return exact;
    const visible = [...this.#members.values()].filter(
      ({ declared }) => this.#refusal(declared) !== "private",
    );
    const spelled =
      foreignSpelling(
        name,
        visible.map((member) => member.name),
        this.#origin.context,
        camelCase,
      ) ?? [...this.#members.keys()].find((each) => camelCase(each) === name.text);
    if (spelled !== undefined) return this.#members.get(spelled);
    if (!this.#isOpen) return undefined;
    return { name: name.text, path: [...this.#path, name.text], type: DYNAMIC, isListed: false };
  }

  #refusal(declared: Export | undefined): "private" | "approval" | undefined {
    if (declared?.visibility === "package" && !this.#origin.imported.samePackage) return "private";
    return declared?.kind === "function" && declared.approval !== undefined ? "approval" : undefined;
  }

  #mayUse({ declared }: Member, name: Name): boolean {
    const { context, request } = this.#origin;
    const refusal = this.#refusal(declared);
    if (refusal === "private") {
      context.error("not-visible", name, {
        message: `${quote(name.text)} is private to the package of ${quote(request.target)}`,
        hint: "make it public there, or use something that is",
      });
    } else if (refusal === "approval") {
      context.error("needs-approval", name, {
        message: `${quote(name.text)} needs approval, so Rim cannot import it`,
        cause: "each call of it must follow an `approve`, which only Corvid can check",
        hint: "write a public Corvid agent that approves and calls it, and import that",
      });
    }
    return refusal === undefined;
  }

  #bind(member: Member, name: Name): ValueEntry {
    const { context, request } = this.#origin;
    const from = this.#from;
    const { path, isListed } = member;
    const type = resolve(member.type, from);
    const callee = calleeOf({
      ...member,
      type,
      name: member.name === "default" ? request.target : name.text,
    });
    const reach = reachOf(callee?.signatures ?? [type], from);
    const at = name.end > name.start ? context.span(name) : request.at;
    const term: Term = { kind: "foreign", request, from, path, type, callee, isListed, at, reach };
    return { binding: context.bind(name.text, term, name, context.topBindings), doc: member.declared?.doc };
  }
}

function memberOf(declared: Export): Member[] {
  if (declared.kind !== "function" && declared.kind !== "value") return [];
  const { name, type } = declared;
  const binding = (declared.kind === "function" && declared.binding) || name;
  return [{ name, type, path: [binding], isListed: true, declared }];
}

function calleeOf({ name, type, declared }: Member): Callee | undefined {
  if (type.kind !== "function") return undefined;
  const exported = declared?.kind === "function" ? declared : undefined;
  return {
    name,
    signatures: [type, ...(exported?.overloads ?? [])],
    constructs: exported?.role === "constructor",
  };
}

function resolve(type: Type, { types }: ModuleInterface): Type {
  const definition = type.kind === "named" ? types[type.id] : undefined;
  return definition?.kind === "alias" ? definition.type : type;
}

function fieldsOf(unresolved: Type, from: ModuleInterface): readonly Field[] {
  const type = resolve(unresolved, from);
  const definition = type.kind === "named" ? from.types[type.id] : type;
  return definition && "fields" in definition ? definition.fields : [];
}

/** A function's own effects, with those of the functions and methods that can be had from its result. */
function reachOf(roots: readonly Type[], from: ModuleInterface): Reach {
  const reaches: Reach[] = [];
  const isCall = roots.every((type) => type.kind === "function");
  const seen = new Set<string>();
  const pending = [...roots];
  for (let type = pending.pop(); type; type = pending.pop()) {
    if (type.kind === "function") {
      const isCovered = isCall && !roots.includes(type);
      reaches.push({ effects: type.effects ?? (isCovered ? [] : undefined), waits: type.async });
      pending.push(type.result);
    } else if (type.kind === "dynamic") {
      reaches.push(isCall ? PURE : UNKNOWN_REACH);
    } else if (type.kind !== "named") {
      pending.push(...partsOf(type));
    } else if (!seen.has(type.id)) {
      seen.add(type.id);
      pending.push(...typesIn(type.id, from));
    }
  }
  return joinReach(reaches);
}

function typesIn(id: string, { types }: ModuleInterface): Type[] {
  const definition = types[id];
  if (definition === undefined) return [];
  if (definition.kind === "alias") return [definition.type];
  const fields =
    definition.kind === "sum" ? definition.variants.flatMap((each) => each.fields) : definition.fields;
  return fields.map(({ type }) => type);
}
