import type * as Interface from "@pkg/compiler";
import type { Form } from "@pkg/runtime/cyrus";
import type { Scope } from "../check/scope.ts";
import type { TypeSymbol } from "../check/symbols.ts";
import type { TypeReader } from "../foreign/from-interface.ts";
import type { Expression } from "../syntax/ast.ts";

interface Named {
  /** Two types are the same when this is. */
  readonly id: string;
  /** As the source would write it. */
  readonly name: string;
  readonly outside?: Form["outside"];
}

/** A number that `isLoose` came from another language, and is checked where it becomes a narrower one. */
export interface NumberType extends Named {
  readonly kind: "int" | "float";
  readonly bits: number;
  readonly isSigned: boolean;
  readonly isLoose?: boolean;
}

export interface PointerType extends Named {
  readonly kind: "pointer";
  readonly target: Type;
  readonly isReadonly: boolean;
}

export interface FunctionType extends Named {
  readonly kind: "function";
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export interface Field {
  readonly name: string;
  /** The property that holds it. */
  readonly key: string;
  readonly type: Type;
  readonly isPublic: boolean;
}

export interface Variant {
  readonly name: string;
  readonly fields: readonly Field[];
  readonly value?: { readonly node: Expression; readonly scope: Scope; readonly type?: Type };
}

export interface Members {
  readonly fields: readonly Field[];
  readonly variants: readonly Variant[];
}

export interface ForeignOrigin {
  readonly reader: TypeReader;
  readonly type: Interface.Type;
}

export interface NominalType extends Named {
  readonly kind: "struct" | "enum" | "interface";
  readonly origin?: TypeSymbol;
  readonly foreign?: ForeignOrigin;
  readonly args: readonly Type[];
  readonly isUnnamed: boolean;
  /** Worked out when first asked for, since a type may mention itself. */
  members(): Members;
}

/** A JavaScript object with methods. */
export interface ObjectType extends Named {
  readonly kind: "object";
  readonly foreign: ForeignOrigin;
  readonly fields: readonly Interface.Field[];
}

export type Type =
  | NumberType
  | PointerType
  | FunctionType
  | NominalType
  | ObjectType
  /** `unknown` is a type parameter that is still to be inferred. An `error` has been reported. */
  | (Named & { readonly kind: "bool" | "void" | "null" | "any" | "unknown" | "error" })
  | (Named & { readonly kind: "array"; readonly element: Type; readonly length: number })
  | (Named & { readonly kind: "tuple" | "list" | "map"; readonly parts: readonly Type[] });

// No path or name holds these characters, so an id tells whether a type has such a part.
const ERROR_MARK = "\0";
const UNKNOWN_MARK = "\x01";

function simple(kind: "bool" | "void" | "null" | "any", name: string = kind): Type {
  return { kind, id: kind, name };
}

function integer(bits: number, isSigned: boolean): NumberType {
  const name = `${isSigned ? "" : "u"}int${bits}`;
  return { kind: "int", id: name, name, bits, isSigned };
}

function float(bits: number): NumberType {
  return { kind: "float", id: `float${bits}`, name: `float${bits}`, bits, isSigned: true };
}

export const BOOL = simple("bool");
export const VOID = simple("void");
export const NULL = simple("null");
export const ANY = simple("any", "Any");
export const ERROR: Type = { kind: "error", id: ERROR_MARK, name: "_" };
export const UINT8 = integer(8, false);
export const INT32 = integer(32, true);
export const INT64 = integer(64, true);
export const UINT64 = integer(64, false);
export const INT128 = integer(128, true);
export const UINT128 = integer(128, false);
export const USIZE: NumberType = { ...UINT64, name: "usize" };
export const FLOAT64 = float(64);
export const TEXT = pointerTo(UINT8, false);

export const PRIMITIVES: ReadonlyMap<string, Type> = new Map(
  [
    ...[8, 16, 32, 64, 128].flatMap((bits) => [integer(bits, true), integer(bits, false)]),
    ...[16, 32, 64].map(float),
    ...["isize", "intptr"].map((name) => ({ ...INT64, name })),
    ...["usize", "uintptr"].map((name) => ({ ...UINT64, name })),
    BOOL,
    VOID,
  ].map((type) => [type.name, type]),
);

/** The id and the name of a type that is made of others. */
export function spell(parts: readonly Type[], write: (texts: string[]) => string): Named {
  return { id: write(parts.map(({ id }) => id)), name: write(parts.map(({ name }) => name)) };
}

/** `uint8*` and `const uint8*` are one type, that of strings. */
export function pointerTo(target: Type, isReadonly: boolean): PointerType {
  const id = isReadonly && target.id !== "uint8" ? `(const ${target.id})*` : `(${target.id})*`;
  return { kind: "pointer", target, isReadonly, id, name: `${isReadonly ? "const " : ""}${target.name}*` };
}

export function arrayOf(element: Type, length: number): Type {
  const name = element.name.replace(/(\[\d+\])*$/, `[${length}]$&`);
  return { kind: "array", element, length, id: `(${element.id})[${length}]`, name };
}

export function tupleOf(parts: readonly Type[]): Type {
  return {
    kind: "tuple",
    parts,
    ...spell(parts, (texts) => `(${texts.join(", ")}${texts.length === 1 ? "," : ""})`),
  };
}

export function collectionOf(kind: "list" | "map", parts: readonly Type[]): Type {
  return {
    kind,
    parts,
    ...spell(parts, (texts) => `${kind === "list" ? "List" : "Map"}<${texts.join(", ")}>`),
  };
}

export function functionOf(parameters: readonly Type[], result: Type): FunctionType {
  const spelled = spell([result, ...parameters], ([gives, ...takes]) => `fn(${takes.join(", ")}) ${gives}`);
  return { kind: "function", parameters, result, ...spelled };
}

export function unknown(name: string): Type {
  return { kind: "unknown", id: UNKNOWN_MARK + name, name };
}

export function unnamedOf(kind: "struct" | "enum", members: Members): NominalType {
  const write = (side: "id" | "name"): string => {
    const list = (fields: readonly Field[]): string[] =>
      fields.map(({ name, type }) => `${name}: ${type[side]}`);
    const variants = members.variants.map(({ name, fields }) =>
      fields.length > 0 ? `${name}(${list(fields)})` : name,
    );
    return `${kind} { ${[...list(members.fields), ...variants].join(", ")} }`;
  };
  return { kind, id: write("id"), name: write("name"), args: [], isUnnamed: true, members: () => members };
}

export function partOf(type: Type, index = 0): Type {
  return ("parts" in type ? type.parts[index] : undefined) ?? ERROR;
}

export function isNumber(type: Type | undefined): type is NumberType {
  return type?.kind === "int" || type?.kind === "float";
}

export function isNominal(type: Type | undefined): type is NominalType {
  return type?.kind === "struct" || type?.kind === "enum" || type?.kind === "interface";
}

export function isText(type: Type): boolean {
  return type.id === TEXT.id;
}

/** Assigned in place and copied when passed, and its own address. */
export function isAggregate({ kind }: Type): boolean {
  return kind === "struct" || kind === "array" || kind === "tuple";
}

export function isKnown({ id }: Type): boolean {
  return !id.includes(UNKNOWN_MARK);
}

export function hasError({ id }: Type): boolean {
  return id.includes(ERROR_MARK);
}

/** An id that names each module without the digest of its outline. */
export function withoutDigests(id: string): string {
  return id.replace(/@[\da-f]{12}#/g, "#");
}

/** As the run-time support takes it. */
export function widthOf({ bits, isSigned }: NumberType): number {
  return isSigned ? -bits : bits;
}

export function holds({ bits, isSigned }: NumberType, value: bigint): boolean {
  return (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) === value;
}

/** A variant keeps its name under `tag`, so a field of that name moves aside. */
export function variantKey(field: string): string {
  return field === "tag" ? "$tag" : field;
}

/** An enum is an option or a result to other languages by its variants, whoever declares it. */
export function roleOf(type: NominalType): "option" | "result" | undefined {
  if (type.kind !== "enum" || type.foreign) return undefined;
  const shape = type.members().variants.map(({ name, fields }) => `${name}(${fields.map(({ key }) => key)})`);
  const text = shape.sort().join(" ");
  if (text === "None() Some(value)") return "option";
  return text === "Err(value) Ok(value)" ? "result" : undefined;
}

export function payloadOf(type: NominalType, variant: string): Type {
  return type.members().variants.find(({ name }) => name === variant)?.fields[0]?.type ?? ERROR;
}
