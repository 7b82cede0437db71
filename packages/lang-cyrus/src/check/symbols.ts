import type * as Interface from "@pkg/compiler";
import type { TypeReader } from "../foreign/from-interface.ts";
import type { Expression, Global, Route } from "../ir.ts";
import type { Facts } from "../modules/native.ts";
import type * as Ast from "../syntax/ast.ts";

/** A Cyrus module: the one being checked, the outline of one that it imports, or one of `std`. */
export interface Unit {
  readonly key: string;
  readonly identity: Interface.ModuleIdentity;
  readonly role: "own" | "outline" | "standard";
  /** Of an outline: how to reach the compiled module, and what its functions do. */
  readonly route?: Route;
  readonly facts?: Facts;
  /** The modules that are imported whole, by their full paths. */
  readonly paths: Map<string, Meaning>;
}

export interface Namespace {
  readonly kind: "namespace";
  readonly name: string;
  readonly unit: Unit;
  readonly parent?: Namespace;
  /** The names of the `mod`s that lead here. */
  readonly path: readonly string[];
  readonly entries: Map<string, { readonly meaning: Meaning; readonly isPublic: boolean }>;
}

export interface FunctionSymbol {
  readonly kind: "function";
  readonly declaration: Ast.FunctionDeclaration;
  readonly namespace: Namespace;
  readonly owner?: TypeSymbol;
}

export interface TypeSymbol {
  readonly kind: "type";
  readonly declaration: Ast.TypeDeclaration;
  readonly namespace: Namespace;
}

export interface AliasSymbol {
  readonly kind: "alias";
  readonly declaration: Ast.AliasDeclaration;
  readonly namespace: Namespace;
}

export interface GlobalSymbol {
  readonly kind: "global";
  readonly declaration: Ast.GlobalDeclaration;
  readonly namespace: Namespace;
  value?: Expression;
  global?: Global;
}

export interface ForeignModule {
  readonly kind: "foreign-module";
  readonly name: string;
  readonly route: Route;
  readonly exports: readonly Interface.Export[];
  readonly interface: Interface.ModuleInterface;
}

/** A name of another language, which may be a type and a value at once. */
export interface ForeignItem {
  readonly kind: "foreign";
  readonly name: string;
  readonly reader: TypeReader;
  readonly type?: Interface.TypeId;
  readonly function?: Pick<Interface.FunctionExport, "type" | "overloads" | "role">;
  readonly value?: Interface.Type;
  /** The JavaScript object that has it, and under which key. */
  readonly owner: Expression;
  readonly key: string;
}

export type Declared = Namespace | FunctionSymbol | TypeSymbol | AliasSymbol | GlobalSymbol;

/** What is `missing` has been reported. */
export type Meaning = Declared | ForeignModule | ForeignItem | { readonly kind: "missing" };

export const MISSING: Meaning = { kind: "missing" };

/** The names that lead to a declaration within its module. */
export function pathOf(symbol: Exclude<Declared, Namespace>): string[] {
  const owner = symbol.kind === "function" && symbol.owner ? [symbol.owner.declaration.name.text] : [];
  return [...symbol.namespace.path, ...owner, symbol.declaration.name.text];
}

/** What Cyrus importers ask a compiled module for. Other languages get a wrapper that converts values. */
export function bindingOf(symbol: FunctionSymbol | GlobalSymbol): string {
  return ["cyrus", ...pathOf(symbol)].join("$");
}

export function methodsOf(owner: TypeSymbol): FunctionSymbol[] {
  const { namespace } = owner;
  return owner.declaration.methods.map((declaration) => ({
    kind: "function",
    declaration,
    namespace,
    owner,
  }));
}

export function typeParametersOf({ declaration, owner }: FunctionSymbol): Ast.TypeParameter[] {
  return [...(owner?.declaration.typeParameters ?? []), ...declaration.typeParameters];
}

export function takesSelf({ declaration, owner }: FunctionSymbol): boolean {
  return owner !== undefined && declaration.parameters[0]?.name.text === "self";
}
