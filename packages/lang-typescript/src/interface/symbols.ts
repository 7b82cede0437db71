import path from "node:path";
import { memoized } from "@pkg/data";
import type { Node, Program } from "oxc-parser";
import { referencesIn } from "../dependencies/summaries.ts";
import { isRelative } from "../file-names.ts";
import { type Alias, type Declaration, type DeclarationFile, Scope } from "./scope.ts";

/** Where declarations come from. */
export interface SymbolHost {
  resolve(specifier: string, fromFile: string): string | undefined;
  /** `undefined` for a file that has no declarations, or that is not to be read. */
  read(file: string): (DeclarationFile & { readonly program: Program }) | undefined;
  /** The files whose globals and ambient modules are in sight everywhere. */
  readonly ambientFiles: readonly string[];
}

export type Meaning = (declaration: Declaration) => boolean;

const TYPE_NODES = [
  "TSInterfaceDeclaration",
  "TSTypeAliasDeclaration",
  "ClassDeclaration",
  "TSEnumDeclaration",
];
export const isType: Meaning = ({ node }) => TYPE_NODES.includes(node.type);
export const isValue: Meaning = ({ node }) =>
  !["TSInterfaceDeclaration", "TSTypeAliasDeclaration"].includes(node.type);
export const isAnything: Meaning = () => true;

/** Follows names through scopes, imports and re-exports to their declarations, reading files as it needs them. */
export class Symbols {
  readonly #host: SymbolHost;
  readonly #files = new Map<string, Declaration | undefined>();
  readonly #following = new Set<Alias | Scope>();
  readonly #imported = new Map<Scope, Map<string, Declaration[]>>();
  readonly #found = new Map<Meaning, Map<Node, Declaration[]>>();
  #ambient: readonly Scope[] | undefined;

  constructor(host: SymbolHost) {
    this.#host = host;
  }

  file(file: string): Declaration | undefined {
    if (this.#files.has(file)) return this.#files.get(file);
    const module = memoized(this.#files, file, () => {
      const read = this.#host.read(file);
      const scope = read && new Scope(read, read.program.body);
      return scope && { name: "", node: read.program, scope, start: 0, body: scope };
    });
    if (module) this.#augment(module.scope);
    return module;
  }

  /** The module in a file: for one of Node's, the block in it that has the specifier's name. */
  moduleIn(file: string, specifier: string): Declaration | undefined {
    const module = this.file(file);
    const blocks = module?.scope.exports.size === 0 && !module.scope.assigned ? module.scope.ambient : [];
    const plain = specifier.replace(/^node:/, "");
    const named = [plain, `node:${plain}`].flatMap((name) => blocks.filter((block) => block.name === name));
    // One spelling has the declarations and the other passes them on.
    return named.find((block) => block.body?.locals.size) ?? named[0] ?? module;
  }

  /** What importing a module gives: the module, or what it assigns with `export =`. */
  whole(module: Declaration): Declaration[] {
    const { body } = module;
    const assigned = body?.assigned;
    return assigned ? this.#guarded(body, () => this.resolve(assigned, body, isAnything)) : [module];
  }

  /** The declarations of a name such as `a.b.C` or `import("x").C`. Globals are not looked at. */
  resolve(name: Node, scope: Scope, meaning: Meaning): Declaration[] {
    // In the middle of following an alias, a cycle may cut the answer short.
    if (this.#following.size > 0) return this.#resolve(name, scope, meaning);
    const found = memoized(this.#found, meaning, () => new Map());
    return memoized(found, name, () => this.#resolve(name, scope, meaning));
  }

  #resolve(name: Node, scope: Scope, meaning: Meaning): Declaration[] {
    switch (name.type) {
      case "Identifier":
        return this.#lookup(name.name, scope, meaning);
      case "TSQualifiedName":
        return this.member(this.resolveOrGlobal(name.left, scope, isValue), name.right.name, meaning);
      case "MemberExpression":
        if (name.property.type !== "Identifier") return [];
        return this.member(this.resolveOrGlobal(name.object, scope, isValue), name.property.name, meaning);
      case "TSImportType": {
        const names: string[] = [];
        for (let part = name.qualifier; part; part = part.type === "Identifier" ? null : part.left) {
          names.unshift(part.type === "Identifier" ? part.name : part.right.name);
        }
        const [first = "*", ...rest] = names;
        const found = this.#follow({ specifier: name.source.value, name: first }, scope);
        return fitting(
          rest.reduce((owner, each) => this.member(owner, each), found),
          meaning,
        );
      }
      default:
        return [];
    }
  }

  resolveOrGlobal(name: Node, scope: Scope, meaning: Meaning): Declaration[] {
    const found = this.resolve(name, scope, meaning);
    if (found.length > 0 || name.type !== "Identifier") return found;
    const blocks = this.#ambientScopes().flatMap((file) => [
      ...(/^(import|export)\b/m.test(file.file.text) ? [] : [file]),
      ...file.ambient.flatMap(({ name: specifier, body }) => (specifier === "" && body ? [body] : [])),
    ]);
    return blocks.flatMap((block) => block.locals.get(name.name) ?? []).filter(meaning);
  }

  member(owners: readonly Declaration[], name: string, meaning: Meaning = isAnything): Declaration[] {
    const found = owners.flatMap((owner) => {
      const { unread, node, typeOnly } = owner;
      if (unread) return [{ ...owner, name, unread: { ...unread, label: `${unread.label}.${name}` } }];
      // A member of an enumeration is told by the enumeration.
      if (!owner.body) return node.type === "TSEnumDeclaration" ? [owner] : [];
      return markTypeOnly(
        bodiesOf(owner).flatMap((body) => this.#exported(body, name)),
        typeOnly,
      );
    });
    return fitting(found, meaning);
  }

  /** `unread` are the modules behind `export *` whose names are not known. */
  memberNames(owners: readonly Declaration[]): { names: string[]; unread: Declaration[] } {
    const names = new Set<string>();
    const unread = owners.filter((owner) => owner.unread);
    const own = owners.flatMap(bodiesOf);
    const scopes = new Set(own);
    for (const scope of scopes) {
      for (const name of scope.exports.keys()) if (name !== "default" || own.includes(scope)) names.add(name);
      for (const target of scope.stars.flatMap(({ specifier }) =>
        this.#follow({ specifier, name: "*" }, scope),
      )) {
        if (target.unread) unread.push(target);
        for (const body of bodiesOf(target)) scopes.add(body);
      }
    }
    return { names: [...names].sort(), unread };
  }

  #exported(scope: Scope, name: string, seen = new Set<Scope>()): Declaration[] {
    const aliases = scope.exports.get(name);
    if (aliases) return aliases.flatMap((alias) => this.#follow(alias, scope));
    if (name === "default" || seen.has(scope)) return [];
    seen.add(scope);
    const unread: Declaration[] = [];
    for (const { specifier, typeOnly } of scope.stars) {
      const targets = this.#import(specifier, scope);
      if (targets.every((target) => plainlyLacks(target, name))) continue;
      const found = targets.flatMap((target) =>
        target.unread
          ? this.member([target], name)
          : this.whole(target)
              .flatMap(bodiesOf)
              .flatMap((body) => this.#exported(body, name, seen)),
      );
      if (found.some((each) => !each.unread)) return markTypeOnly(found, typeOnly);
      unread.push(...found);
    }
    return unread;
  }

  #lookup(name: string, from: Scope, meaning: Meaning): Declaration[] {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const imported = scope.imports.get(name);
      const global = scope.ambient.flatMap((block) =>
        block.name ? [] : (block.body?.locals.get(name) ?? []),
      );
      const here = [
        ...(scope.locals.get(name) ?? global),
        ...(imported ? this.#follow(imported, scope) : []),
      ];
      // The blocks of one namespace see each other's exports.
      const siblings = scope.parent?.locals.get(scope.name) ?? this.#augmented(scope);
      const all = [
        ...here,
        ...this.member(siblings, name).filter(({ node }) => !here.some((each) => each.node === node)),
      ];
      const found = fitting(all, meaning);
      if (found.length > 0) return found;
    }
    return [];
  }

  #follow(alias: Alias, scope: Scope): Declaration[] {
    const found = this.#guarded(alias, () => {
      if ("entity" in alias) return this.resolveOrGlobal(alias.entity, scope, isAnything);
      if ("local" in alias) {
        const own = scope.locals.get(alias.local);
        return own && !scope.imports.has(alias.local) ? own : this.#lookup(alias.local, scope, isAnything);
      }
      return this.#import(alias.specifier, scope).flatMap((module) => {
        const whole = this.whole(module);
        const isWhole =
          alias.name === "*" || (alias.name === "default" && module.body?.assigned !== undefined);
        if (isWhole) return whole;
        const members = this.member(whole, alias.name);
        // It may be a property of the value that `export =` gives, which only that value's type tells.
        const properties = whole.map((owner) => ({ ...owner, property: alias.name }));
        return members.length === 0 && module.body?.assigned ? properties : members;
      });
    });
    return markTypeOnly(found, alias.typeOnly);
  }

  #import(specifier: string, scope: Scope): Declaration[] {
    const imported = memoized(this.#imported, scope, () => new Map());
    return memoized(imported, specifier, () => this.#load(specifier, scope));
  }

  #load(specifier: string, scope: Scope): Declaration[] {
    const file = this.#host.resolve(specifier, scope.file.path);
    const module = file === undefined ? undefined : this.moduleIn(file, specifier);
    if (module) return [module];
    const declared = this.#ambientScopes().flatMap(({ ambient }) =>
      ambient.filter(({ name }) => name === specifier),
    );
    if (declared.some(({ body }) => body?.exports.size || body?.assigned)) return declared;
    const node: Node = { type: "EmptyStatement", start: 0, end: 0 };
    return [{ name: specifier, node, scope, start: 0, unread: { file, label: specifier } }];
  }

  /** Names that are defined by one another mean nothing. */
  #guarded(key: Alias | Scope, follow: () => Declaration[]): Declaration[] {
    if (this.#following.has(key)) return [];
    this.#following.add(key);
    try {
      return follow();
    } finally {
      this.#following.delete(key);
    }
  }

  #augmented(block: Scope): Declaration[] {
    if (!block.parent || !isRelative(block.name)) return [];
    return this.#import(block.name, block.parent).flatMap((module) =>
      module.unread ? [] : this.whole(module),
    );
  }

  /** Large packages spread one module over files that they load with `/// <reference path>`. */
  #augment(scope: Scope): void {
    for (const { kind, target } of referencesIn(scope.file.text)) {
      if (kind === "path") this.file(path.resolve(path.dirname(scope.file.path), target));
    }
    for (const { body } of scope.ambient) {
      if (body)
        this.#augmented(body)
          .find((target) => target.body)
          ?.body?.augmentations.push(body);
    }
  }

  #ambientScopes(): readonly Scope[] {
    if (this.#ambient === undefined) {
      this.#ambient = [];
      this.#ambient = this.#host.ambientFiles.flatMap((file) => this.file(file)?.scope ?? []);
    }
    return this.#ambient;
  }
}

function bodiesOf({ body }: Declaration): Scope[] {
  return body ? [body, ...body.augmentations] : [];
}

/** The quick answer for most modules behind an `export *`. */
function plainlyLacks({ body }: Declaration, name: string): boolean {
  if (!body || body.assigned || body.stars.length > 0 || body.augmentations.length > 0) return false;
  return !body.exports.has(name);
}

function fitting(declarations: readonly Declaration[], meaning: Meaning): Declaration[] {
  return declarations.filter((each) => each.unread !== undefined || meaning(each));
}

function markTypeOnly(declarations: Declaration[], typeOnly: boolean | undefined): Declaration[] {
  return typeOnly ? declarations.map((each) => ({ ...each, typeOnly })) : declarations;
}
