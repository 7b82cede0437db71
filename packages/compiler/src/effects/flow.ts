// Which parts of a lowered module lead to an effect or to an import. Code has all the effects of all that it
// names, called or not, so a function counts wherever it is passed, returned or stored.
import type * as ES from "estree";
import { type Printed, print } from "../emit/print.ts";
import type { LoweredProgram } from "../front-end.ts";
import { hideGlobals } from "./globals.ts";
import { marksOf } from "./marks.ts";
import { keyOf, MentionReader, type NamePath, pathOf } from "./mentions.ts";

/** An index into the module's links, then the export and the members that are read from it, if any. */
export type ImportPath = readonly [link: number, ...names: string[]];

/** A top-level function or variable, or one member of a top-level object. */
interface Unit {
  readonly performs?: readonly string[];
  readonly claims?: readonly string[];
  readonly takes?: readonly ImportPath[];
  /** The indexes of the units that have all that this one has. */
  readonly users?: readonly number[];
}

/** A unit's index is `null` where it leads to nothing. */
export type FlowExport =
  | { readonly unit: number | null; readonly members?: readonly (readonly [string, number | null])[] }
  | { readonly passesOn: ImportPath };

/** Plain JSON, since the module cache holds it. */
export interface ModuleFlow {
  readonly units: readonly Unit[];
  /** The unit of what runs when the module is loaded. */
  readonly onImport: number | null;
  readonly exports: readonly (readonly [binding: string, FlowExport])[];
}

interface Draft {
  performs?: string[];
  claims?: string[];
  takes?: Map<string, ImportPath>;
  readonly users: Draft[];
  members?: Map<string, Draft>;
  isShared?: boolean;
  isConstant?: boolean;
}

/** `links` has the index of each specifier but those of the run-time support. */
export function printWithFlow(
  program: LoweredProgram,
  links: ReadonlyMap<string, number>,
): Printed & { readonly flow: ModuleFlow } {
  const writer = new FlowWriter(links);
  const printed = print(writer.watch(program));
  const flow = writer.finish(program);
  return { ...printed, code: printed.code + hideGlobals(writer.otherNames), flow };
}

class FlowWriter {
  readonly #links: ReadonlyMap<string, number>;
  readonly #all: Draft[] = [];
  readonly #onImport = this.#draft();
  readonly #named = new Map<string, Draft>();
  readonly #imports = new Map<string, ImportPath>();
  // Names are looked up last, when all have been declared.
  readonly #usersByName = new Map<string, Draft[]>();
  readonly #paths: [user: Draft, NamePath][] = [];
  readonly #assigned = new Map<string, NamePath>();
  #current = this.#onImport;
  readonly #reader = new MentionReader({
    onName: (name) => {
      const users = this.#usersByName.get(name);
      if (users === undefined) this.#usersByName.set(name, [this.#current]);
      else if (users.at(-1) !== this.#current) users.push(this.#current);
    },
    // What is declared after its use is a compiler's own, and has a `$`. Any other name is safely taken whole.
    hasMembers: (name) => name.includes("$") || this.#imports.has(name),
    onPath: (path) => this.#paths.push([this.#current, path]),
    onAssign: (path) => this.#assigned.set(path.join("\0"), path),
    onEffects: (kind, effects) => {
      if (effects.length > 0) this.#current[kind] = [...(this.#current[kind] ?? []), ...effects];
    },
  });

  /** When it has finished: the names that the module uses and does not declare at its top. */
  readonly otherNames = new Set<string>();

  constructor(links: ReadonlyMap<string, number>) {
    this.#links = links;
  }

  /** Gives the program to print in its place, so that what is streamed is read on the way. */
  watch(program: LoweredProgram): LoweredProgram {
    const { streamed } = program;
    if (streamed === undefined) return program;
    const preamble = (): ES.Program["body"] => [...this.#passing(streamed.preamble())];
    return { ...program, streamed: { statements: this.#passing(streamed.statements), preamble } };
  }

  /** Call it when the program has been printed. */
  finish(program: ES.Program): ModuleFlow {
    const body = [...program.body, ...(marksOf(program)?.unwritten ?? [])];
    for (const statement of body) this.#add(statement);
    this.#connect();
    const exports = body.flatMap((statement) => this.#exportsOf(statement));
    for (const unit of this.#all) {
      // An object has all that its members have, but it stores nothing in them.
      for (const user of unit.isShared ? new Set(unit.users) : []) if (!user.members) user.users.push(unit);
    }
    return this.#pruned(exports);
  }

  *#passing<Statement extends ES.Node>(statements: Iterable<Statement>): Generator<Statement> {
    for (const statement of statements) {
      this.#add(statement);
      yield statement;
    }
  }

  #add(statement: ES.Node): void {
    const declared = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
    this.#declare(declared);
    this.#read(declared);
  }

  #draft(): Draft {
    const draft: Draft = { users: [] };
    this.#all.push(draft);
    return draft;
  }

  #declare(statement: ES.Node): void {
    if (statement.type === "ImportDeclaration") this.#declareImports(statement);
    if (statement.type === "FunctionDeclaration" && statement.id)
      this.#named.set(statement.id.name, this.#draft());
    if (statement.type !== "VariableDeclaration") return;
    for (const { id, init } of statement.declarations) {
      if (id.type !== "Identifier") continue;
      const unit = this.#draft();
      this.#named.set(id.name, unit);
      unit.isConstant = statement.kind === "const";
      for (const [key] of (unit.isConstant && membersOf(init)) || []) {
        const member = this.#draft();
        member.users.push(unit);
        unit.members ??= new Map();
        unit.members.set(key, member);
      }
    }
  }

  #declareImports({ source, specifiers }: ES.ImportDeclaration): void {
    const link = this.#links.get(String(source.value));
    if (link === undefined) return;
    for (const each of specifiers) {
      const name = each.type === "ImportSpecifier" ? keyOf(each.imported, false) : undefined;
      this.#imports.set(each.local.name, name === undefined ? [link] : [link, name]);
    }
  }

  #read(statement: ES.Node): void {
    switch (statement.type) {
      case "ImportDeclaration":
      case "ExportNamedDeclaration":
        break;
      case "FunctionDeclaration":
        this.#readInto(this.#named.get(statement.id?.name ?? ""), statement);
        break;
      case "VariableDeclaration":
        for (const declarator of statement.declarations) this.#readDeclarator(declarator);
        break;
      default:
        if (!this.#readAssignment(statement)) this.#readInto(this.#onImport, statement);
    }
  }

  #readDeclarator({ id, init }: ES.VariableDeclarator): void {
    if (!init) return;
    const unit = id.type === "Identifier" ? this.#named.get(id.name) : undefined;
    const members = unit?.members && membersOf(init);
    for (const [key, value] of members ?? []) this.#readInto(unit?.members?.get(key), value);
    if (!members) this.#readInto(unit, init);
  }

  /** A statement that gives a top-level variable, or a member of a constant, its value. */
  #readAssignment(statement: ES.Node): boolean {
    const expression = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    if (expression?.type !== "AssignmentExpression" || expression.operator !== "=") return false;
    const path = pathOf(expression.left);
    const target = path && this.#find(path);
    if (!path || !target || path.length > (this.#named.get(path[0])?.isConstant ? 2 : 1)) return false;
    const { right } = expression;
    target.isShared ||= right.type !== "Literal" && right.type !== "ArrowFunctionExpression";
    this.#readInto(target, right);
    return true;
  }

  #readInto(unit: Draft | undefined, node: ES.Node): void {
    this.#current = unit ?? this.#onImport;
    if (marksOf(node)?.isShared) this.#current.isShared = true;
    if (!this.#reader.read(node) || this.#current === this.#onImport) return;
    // Read again, since what is put into the unit later does not run now.
    this.#current = this.#onImport;
    this.#reader.read(node);
  }

  #connect(): void {
    for (const [name, users] of this.#usersByName) this.#mention(users, [name]);
    for (const [user, path] of this.#paths) this.#mention([user], path);
    for (const path of this.#assigned.values()) {
      const target = this.#find(path);
      if (target) target.isShared = true;
    }
  }

  #find([name, member]: NamePath): Draft | undefined {
    const unit = this.#named.get(name);
    return (member === undefined ? undefined : unit?.members?.get(member)) ?? unit;
  }

  #mention(users: readonly Draft[], path: NamePath): void {
    const imported = this.#imports.get(path[0]);
    const used = this.#find(path);
    if (used) for (const user of users) used.users.push(user);
    else if (imported === undefined) this.otherNames.add(path[0]);
    else {
      const taken: ImportPath = [...imported, ...path.slice(1)];
      for (const user of users) {
        user.takes ??= new Map();
        user.takes.set(taken.join("\0"), taken);
      }
    }
  }

  #exportsOf(statement: ES.Node): [string, Draft | ImportPath][] {
    if (statement.type !== "ExportNamedDeclaration") return [];
    const { declaration, specifiers, source } = statement;
    const link = source ? this.#links.get(String(source.value)) : undefined;
    const pairs = declaration
      ? declaredNames(declaration).map((name) => [name, name])
      : specifiers.map(({ local, exported }) => [keyOf(local, false), keyOf(exported, false)]);
    return pairs.map(([local = "", exported = ""]) => [
      exported,
      link === undefined
        ? (this.#named.get(local) ?? this.#imports.get(local) ?? this.#draft())
        : [link, local],
    ]);
  }

  /** Keeps the units that lead somewhere, which in most modules are few. */
  #pruned(exports: readonly [string, Draft | ImportPath][]): ModuleFlow {
    const kept = new Set(this.#all.filter(({ performs, claims, takes }) => performs ?? claims ?? takes));
    // A set visits what is added to it on the way.
    for (const unit of kept) for (const user of unit.users) kept.add(user);
    const indexes = new Map(Array.from(kept, (unit, index) => [unit, index]));
    const indexOf = (unit: Draft): number | null => indexes.get(unit) ?? null;
    const describe = (target: Draft | ImportPath): FlowExport => {
      if (!("users" in target)) return { passesOn: target };
      const members = kept.has(target) && target.members ? [...target.members] : undefined;
      return { unit: indexOf(target), members: members?.map(([key, member]) => [key, indexOf(member)]) };
    };
    return {
      units: Array.from(kept, ({ performs, claims, takes, users }) => ({
        performs,
        claims,
        takes: takes && [...takes.values()],
        users: [...new Set(users)].flatMap((user) => indexOf(user) ?? []),
      })),
      onImport: indexOf(this.#onImport),
      exports: exports.map(([binding, target]) => [binding, describe(target)]),
    };
  }
}

function membersOf(value: ES.Expression | null | undefined): [string, ES.Node][] | undefined {
  if (value?.type !== "ObjectExpression" || marksOf(value)) return undefined;
  const members: [string, ES.Node][] = [];
  for (const property of value.properties) {
    const key = property.type === "Property" ? keyOf(property.key, property.computed) : undefined;
    if (property.type !== "Property" || key === undefined) return undefined;
    members.push([key, property.value]);
  }
  return members;
}

function declaredNames(declaration: ES.Declaration): string[] {
  if (declaration.type !== "VariableDeclaration") return [declaration.id.name];
  return declaration.declarations.flatMap(({ id }) => (id.type === "Identifier" ? [id.name] : []));
}
