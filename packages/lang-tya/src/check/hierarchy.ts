// Works out what each class and interface inherits, and checks that it keeps what its parents promise.
import { MAX_NESTING } from "@pkg/compiler";
import { didYouMean, plural, quote } from "@pkg/diagnostics";
import type { ClassMember, Node, TypeDeclaration, TypeReference } from "../syntax/ast.ts";
import { checkExpression } from "./expressions.ts";
import {
  CONSTRUCTOR,
  findMember,
  type MemberInfo,
  type OwnType,
  type TypeInfo,
  typeInfoOf,
} from "./model.ts";
import { isModule, resolveMember, resolveName } from "./names.ts";
import type { Scope } from "./scope.ts";

/** In one module. Each class lists all that it inherits, so a wide parent is paid for by every child. */
const MAX_MEMBERS = 500_000;

const UNKNOWN_CLASS: TypeInfo = {
  kind: "class",
  name: "",
  isAbstract: false,
  isFinal: false,
  isOpen: true,
  members: [],
  required: [],
};

export class Hierarchy {
  readonly #scopes: ReadonlyMap<OwnType, Scope>;
  readonly #underWay = new Set<OwnType>();
  readonly #depths = new Map<TypeInfo, number>();
  #members = 0;

  constructor(scopes: ReadonlyMap<OwnType, Scope>) {
    this.#scopes = scopes;
  }

  complete(type: OwnType): void {
    const scope = this.#scopes.get(type);
    if (type.info || scope === undefined) return;
    const { declaration } = type;
    this.#underWay.add(type);
    const parent = declaration.parent && (this.#resolve(declaration.parent, "class", scope) ?? UNKNOWN_CLASS);
    const interfaces = declaration.interfaces.flatMap(
      (each) => this.#resolve(each, "interface", scope) ?? [],
    );
    this.#underWay.delete(type);
    type.parent = parent;
    type.info = inherit(declaration, parent, interfaces, scope);
    const depths = [parent, ...interfaces].map((each) => (each && this.#depths.get(each)) ?? 0);
    this.#depths.set(type.info, depths.reduce((most, depth) => Math.max(most, depth)) + 1);
    this.#members += type.info.members.length + type.info.required.length;
    scope.findings.types.push(type);
  }

  #resolve(reference: TypeReference, wanted: TypeInfo["kind"], scope: Scope): TypeInfo | undefined {
    const { reporter, findings } = scope;
    if (this.#members > MAX_MEMBERS) {
      const message = `the classes of this module have more than ${MAX_MEMBERS} members, with those they inherit`;
      reporter.error("tya-limit", reference, { message, hint: "move some of them to another module" });
      return undefined;
    }
    const shown = quote(reporter.excerpt(reference));
    const owner = reference.kind === "member" ? checkExpression(reference.target, scope) : undefined;
    if (owner?.kind === "standard-module" && wanted === "class") {
      checkExpression(reference, scope);
      return UNKNOWN_CLASS;
    }
    let meaning = reference.kind === "name" ? resolveName(reference, scope) : owner;
    if (reference.kind === "member" && isModule(owner) && owner.kind !== "foreign-module") {
      meaning = owner.kind === "standard-module" ? owner : resolveMember(owner, reference.name, scope);
    }
    if (meaning === undefined) return undefined;
    findings.meanings.set(reference, meaning);
    if (meaning.kind === "own-type") {
      if (this.#underWay.has(meaning)) return refuse(reference, `${shown} inherits from itself`, scope);
      if (this.#underWay.size < MAX_NESTING) this.complete(meaning);
      if (meaning.info === undefined || (this.#depths.get(meaning.info) ?? 0) >= MAX_NESTING) {
        reporter.error("tya-limit", reference, { message: `inheritance is more than ${MAX_NESTING} deep` });
        return undefined;
      }
    }
    const info = typeInfoOf(meaning);
    if (info?.kind !== wanted) {
      const hint = info && "a class `extends` a class and `implements` interfaces";
      return refuse(reference, `${shown} is not a Tya ${wanted}`, scope, hint);
    }
    if (info.isFinal) refuse(reference, `${shown} is final, so it cannot be extended`, scope);
    return info;
  }
}

function refuse(at: Node, message: string, { reporter }: Scope, hint?: string): undefined {
  reporter.error("tya-class", at, { message, hint });
}

function toInfo(member: ClassMember, owner: string): MemberInfo {
  const { name, value, isStatic, isAbstract, isPrivate } = member;
  const parameters = value.kind === "function" ? value.parameters.map(({ text }) => text) : undefined;
  return { name: name.text, parameters, isStatic, isAbstract, isPrivate, owner };
}

function slotOf({ name, isStatic, parameters }: MemberInfo): string {
  return `${name} ${isStatic} ${parameters === undefined}`;
}

function inherit(
  declaration: TypeDeclaration,
  parent: TypeInfo | undefined,
  interfaces: readonly TypeInfo[],
  scope: Scope,
): TypeInfo {
  const { kind, name, isAbstract, isFinal } = declaration;
  const own = declaration.members.map((member) => toInfo(member, name.text));
  const repeated = interfaces.find((each, index) => interfaces.indexOf(each) !== index);
  if (repeated) refuse(name, `the interface ${quote(repeated.name)} is listed twice`, scope);
  const asked = [parent, ...interfaces].flatMap((each) => each?.required ?? []);
  const required = mergeRequirements(kind === "interface" ? [...asked, ...own] : asked, declaration, scope);
  const all = kind === "interface" ? [] : [...(parent?.members ?? []), ...own];
  const members = [...new Map(all.map((member) => [slotOf(member), member])).values()];
  const info = {
    kind,
    name: name.text,
    isAbstract,
    isFinal,
    isOpen: parent?.isOpen ?? false,
    members,
    required,
  };
  if (kind === "class") {
    for (const member of declaration.members) checkOverride(member, parent, scope);
    checkPromisesKept(declaration, info, scope);
  }
  return info;
}

function signatureOf({ owner, name, parameters = [] }: MemberInfo): string {
  return `${quote(`${owner}.${name}`)} takes ${plural(parameters.length, "argument")}`;
}

function mergeRequirements(
  all: readonly MemberInfo[],
  { name }: TypeDeclaration,
  scope: Scope,
): MemberInfo[] {
  const merged = new Map<string, MemberInfo>();
  for (const method of all) {
    const earlier = merged.get(method.name) ?? method;
    if (earlier.parameters?.length !== method.parameters?.length) {
      refuse(name, `${signatureOf(earlier)}, but ${signatureOf(method)}`, scope, "rename one of the two");
    }
    merged.set(method.name, earlier);
  }
  return [...merged.values()];
}

function checkOverride(member: ClassMember, parent: TypeInfo | undefined, scope: Scope): void {
  const { name, value, isStatic, isOverride } = member;
  if (name.text === CONSTRUCTOR && !isStatic) return;
  const inherited = findMember(parent, name.text, isStatic);
  if (value.kind === "function" && inherited?.parameters && !inherited.isPrivate) {
    const count = value.parameters.length;
    if (count !== inherited.parameters.length) {
      refuse(name, `${signatureOf(inherited)}, so this method must too, but it takes ${count}`, scope);
    } else if (member.isPrivate) {
      refuse(name, `${quote(name.text)} is public in ${quote(inherited.owner)}`, scope, "remove `private`");
    }
  } else if (isOverride && !parent?.isOpen && !scope.reporter.isFull) {
    const candidates = parent?.members.filter((each) => each.isStatic === isStatic && each.parameters) ?? [];
    const hint =
      didYouMean(
        name.text,
        candidates.map((each) => each.name),
      ) ?? "remove `override`";
    const what = `${isStatic ? "static " : ""}method`;
    refuse(name, `${quote(name.text)} overrides no ${what} of a parent class`, scope, hint);
  }
}

function checkPromisesKept({ name }: TypeDeclaration, info: TypeInfo, scope: Scope): void {
  const missing = info.members.filter((member) => member.isAbstract && member.owner !== info.name);
  for (const wanted of info.required) {
    const found = findMember(info, wanted.name, false);
    if (found?.parameters === undefined || found.isPrivate) {
      if (!info.isOpen) missing.push(wanted);
    } else if (found.parameters.length !== wanted.parameters?.length) {
      refuse(name, `${signatureOf(wanted)}, but ${signatureOf(found)}`, scope);
    }
  }
  if (missing.length === 0 || info.isAbstract) return;
  const names = missing.map((method) => quote(`${method.owner}.${method.name}`)).join(", ");
  refuse(
    name,
    `${quote(name.text)} does not implement ${names}`,
    scope,
    "add that, or make the class abstract",
  );
}
