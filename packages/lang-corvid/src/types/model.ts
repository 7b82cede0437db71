import type { TypeId } from "@pkg/compiler";
import { undecided, type Waiting } from "./waiting.ts";

/** The most parts that a type may have, as `Map<String, Int>` has three. It keeps recursion over types shallow. */
export const MAX_TYPE_SIZE = 500;

/** `unknown` stands in after an error, and fits everything so that the error has no echoes. */
export type Primitive =
  "int" | "float" | "number" | "bool" | "string" | "bytes" | "unit" | "dynamic" | "unknown";

export type Type =
  | { readonly kind: Primitive }
  | { readonly kind: "list"; readonly element: Type }
  | { readonly kind: "map"; readonly key: Type; readonly value: Type }
  | { readonly kind: "dictionary"; readonly value: Type }
  | OptionType
  | { readonly kind: "result"; readonly value: Type; readonly error: Type }
  | { readonly kind: "union"; readonly members: readonly Type[] }
  | { readonly kind: "descriptor"; readonly of: Type }
  | RecordType
  | SumType
  | FunctionType
  | Variable;

export type TypeOf<Kind> = Extract<Type, { kind: Kind }>;

export interface OptionType {
  readonly kind: "option";
  readonly value: Type;
  /** Set on another language's option, to its value for `None`. A bare value may be given for it. */
  readonly absent?: "null" | "undefined";
}

export interface Field {
  readonly name: string;
  readonly type: Type;
}

/** There is one object for each named type, so they are compared by identity. */
export interface RecordType {
  readonly kind: "record";
  /** Absent for an object type without a name. */
  readonly id: TypeId | undefined;
  readonly name: string;
  /** A JavaScript object type, which is matched by its fields. */
  readonly isShape: boolean;
  readonly fields: readonly Field[];
}

export interface Variant {
  readonly name: string;
  readonly fields: readonly Field[];
}

export interface SumType {
  readonly kind: "sum";
  readonly id: TypeId;
  readonly name: string;
  readonly variants: readonly Variant[];
}

export type NamedType = RecordType | SumType;

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly optional?: boolean;
  readonly rest?: boolean;
  /** It takes its argument together with the types of its parts. */
  readonly described?: boolean;
}

export interface FunctionType {
  readonly kind: "function";
  readonly parameters: readonly Parameter[];
  readonly result: Type;
  readonly waiting: Waiting;
  /** Set on another language's function, to what a call of it does. */
  readonly foreignEffects?: readonly string[];
  /** Set on one that throws, to the name of its sibling that gives a Result. */
  readonly resultForm?: string | undefined;
  /** Set on a generic function: gives its type with a new variable for each type parameter. */
  readonly instantiate?: () => { type: FunctionType; variables: readonly Variable[] };
}

/** A type that later code decides, such as the element of `[]`. */
export interface Variable {
  readonly kind: "variable";
  bound: Type | undefined;
  /** It stands for a foreign type parameter, and is dynamic if nothing decides it. */
  readonly isForeign: boolean;
}

export const INT: Type = { kind: "int" };
export const FLOAT: Type = { kind: "float" };
export const NUMBER: Type = { kind: "number" };
export const BOOL: Type = { kind: "bool" };
export const STRING: Type = { kind: "string" };
const BYTES: Type = { kind: "bytes" };
export const UNIT: Type = { kind: "unit" };
export const DYNAMIC: Type = { kind: "dynamic" };
/** Takes any value, like `DYNAMIC`, but is given one of a known type as its text. */
export const PRINTABLE: Type = { kind: "dynamic" };
export const UNKNOWN: Type = { kind: "unknown" };

export const PRIMITIVES_BY_NAME: ReadonlyMap<string, Type> = new Map([
  ["Int", INT],
  ["Float", FLOAT],
  ["Number", NUMBER],
  ["Bool", BOOL],
  ["String", STRING],
  ["Bytes", BYTES],
  ["Nothing", UNIT],
  ["Dynamic", DYNAMIC],
]);

export function listOf(element: Type): Type {
  return { kind: "list", element };
}

export function mapOf(key: Type, value: Type): Type {
  return { kind: "map", key, value };
}

export function optionOf(value: Type): Type {
  return { kind: "option", value };
}

export function resultOf(value: Type, error: Type): Type {
  return { kind: "result", value, error };
}

export function functionOf(types: readonly Type[], result: Type): FunctionType {
  const parameters = types.map((type, index) => ({ name: `arg${index + 1}`, type }));
  return { kind: "function", parameters, result, waiting: undecided() };
}

export function variable(isForeign = false): Variable {
  return { kind: "variable", bound: undefined, isForeign };
}

/** Looks through the variables that have been decided. */
export function resolve(type: Type): Type {
  let current = type;
  while (current.kind === "variable" && current.bound) current = current.bound;
  return current;
}

export function isNumeric({ kind }: Type): boolean {
  return kind === "int" || kind === "float" || kind === "number";
}

/** Nothing is known of such a value until it is checked while running. */
export function isDynamic({ kind }: Type): boolean {
  return kind === "dynamic" || kind === "union";
}

/** An object with methods may be an instance of a class, so it is never copied. */
export function hasMethods(record: RecordType): boolean {
  return record.isShape && record.fields.some(({ type }) => signaturesOf(type).length > 0);
}

/** The ways in which a value can be called. Overloads are a union of function types. */
export function signaturesOf(type: Type): readonly FunctionType[] {
  const resolved = resolve(type);
  const members = resolved.kind === "union" ? resolved.members : [resolved];
  return members.every((member) => member.kind === "function") ? members : [];
}

const NO_PARTS: readonly Type[] = [];

/** The types that a type is directly made of. The fields of a record or a sum are not among them. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "list":
      return [type.element];
    case "map":
      return [type.key, type.value];
    case "dictionary":
    case "option":
      return [type.value];
    case "result":
      return [type.value, type.error];
    case "function":
      return [...type.parameters.map((parameter) => parameter.type), type.result];
    default:
      return NO_PARTS;
  }
}

/** Whether the test holds for the type or for any part of it. A type past the size limit passes any test. */
export function anyPart(type: Type, test: (part: Type) => boolean): boolean {
  const root = resolve(type);
  if (partsOf(root).length === 0) return test(root);
  const pending = [root];
  let size = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const part = resolve(next);
    if (++size > MAX_TYPE_SIZE || test(part)) return true;
    pending.push(...partsOf(part));
  }
  return false;
}

export function isTooLarge(type: Type): boolean {
  return anyPart(type, () => false);
}
