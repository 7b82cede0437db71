// Checks a value from untyped code against a type, and gives it in that type's representation. A value that
// is already so is given back itself, so that changes to a list or a record stay shared.
import type { Definition, Descriptor, FieldShape, Shape, VariantShape } from "./descriptor.ts";
import { Failure } from "./failure.ts";
import { fitsInt, narrow } from "./int.ts";
import { mapOf } from "./map.ts";
import { show, showType } from "./show.ts";
import {
  type Fields,
  foldName,
  type Int,
  isObject,
  isPlainObject,
  readField,
  setField,
  some,
  unwrap,
  variantKey,
} from "./values.ts";

type Definitions = Descriptor["definitions"];

const LONGEST_EXCERPT = 60;

/** Thrown inwards out, gathering its path on the way. */
class Mismatch {
  path = "";
  readonly value: unknown;
  readonly type: Shape;

  constructor(value: unknown, type: Shape) {
    this.value = value;
    this.type = type;
  }
}

/** `subject` names the value in the error, such as "the result of `lookup`". */
export function conform<T>(value: unknown, descriptor: Descriptor<T>, subject = "the value"): T {
  try {
    return convert(value, descriptor.type, descriptor.definitions) as T;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const where = error.path === "" ? subject : `\`${error.path}\` of ${subject}`;
    const expected = showType(error.type, descriptor.definitions);
    throw new Failure("value-mismatch", `${where} should be ${expected}, but is ${excerpt(error.value)}`);
  }
}

/** The quick form of `conform` for an Int. */
export function toInt(value: unknown, subject = "the number"): Int {
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  return conform(value, { type: { kind: "int" }, definitions: {} }, subject);
}

function excerpt(value: unknown): string {
  if (value === undefined) return "missing";
  if (value === null) return "null";
  if (value instanceof Promise) return "a promise";
  const text = show(value);
  if (Number.isInteger(value) && !Number.isSafeInteger(value))
    return `${text}, a number too large to be exact`;
  return text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text;
}

function convertPart(value: unknown, type: Shape, definitions: Definitions, step: string | number): unknown {
  try {
    return convert(value, type, definitions);
  } catch (error) {
    if (error instanceof Mismatch)
      error.path = (typeof step === "number" ? `[${step}]` : `.${step}`) + error.path;
    throw error;
  }
}

function convert(value: unknown, type: Shape, definitions: Definitions): unknown {
  switch (type.kind) {
    case "dynamic":
      return value;
    case "unit":
      return undefined;
    case "int":
      if (Number.isSafeInteger(value)) return (value as number) + 0;
      if (typeof value === "bigint" && fitsInt(value)) return narrow(value);
      break;
    case "float":
    case "number":
      if (typeof value === "number") return value;
      if (typeof value === "bigint") return type.kind === "float" ? Number(value) : narrow(value);
      break;
    case "bool":
      if (typeof value === "boolean") return value;
      break;
    case "string":
      if (typeof value === "string") return value;
      break;
    case "function":
      if (typeof value === "function") return value;
      break;
    case "bytes":
      if (value instanceof Uint8Array) return value;
      break;
    case "option":
      return convertOption(value, type, definitions);
    case "list":
      if (Array.isArray(value)) return convertList(value, type.element, definitions);
      break;
    case "map":
    case "dictionary":
      if (value instanceof Map || isPlainObject(value)) return convertEntries(value, type, definitions);
      break;
    case "result":
      if (isObject(value) && typeof value.ok === "boolean") return convertResult(value, type, definitions);
      break;
    case "union":
      return convertUnion(value, type, definitions);
    case "named":
      return convertNamed(value, type, definitions);
  }
  throw new Mismatch(value, type);
}

function convertOption(value: unknown, type: Shape & { kind: "option" }, definitions: Definitions): unknown {
  if (value == null) return type.absent ? undefined : null;
  const inner = unwrap(value);
  const converted = convert(inner, type.value, definitions);
  return Object.is(converted, inner) ? value : some(converted);
}

function convertList(list: unknown[], element: Shape, definitions: Definitions): unknown[] {
  let result = list;
  for (let index = 0; index < list.length; index++) {
    const item = convertPart(list[index], element, definitions, index);
    if (Object.is(item, list[index])) continue;
    if (result === list) result = list.slice();
    result[index] = item;
  }
  return result;
}

function convertEntries(
  source: Map<unknown, unknown> | Fields,
  type: Shape & { kind: "map" | "dictionary" },
  definitions: Definitions,
): unknown {
  const keyType: Shape = type.kind === "map" ? type.key : { kind: "string" };
  const entries: [unknown, unknown][] = source instanceof Map ? [...source] : Object.entries(source);
  let changed = source instanceof Map !== (type.kind === "map");
  const converted = entries.map(([key, value]) => {
    const step = typeof key === "string" ? key : show(key);
    const newKey = convertPart(key, keyType, definitions, step);
    const newValue = convertPart(value, type.value, definitions, step);
    changed ||= !Object.is(newKey, key) || !Object.is(newValue, value);
    return [newKey, newValue] as const;
  });
  if (!changed) return source;
  return type.kind === "map" ? mapOf(converted) : Object.fromEntries(converted);
}

function convertResult(result: Fields, type: Shape & { kind: "result" }, definitions: Definitions): Fields {
  const side = result.ok ? "value" : "error";
  const converted = convertPart(result[side], type[side], definitions, side);
  return Object.is(converted, result[side]) ? result : { ok: result.ok, [side]: converted };
}

function convertUnion(value: unknown, type: Shape & { kind: "union" }, definitions: Definitions): unknown {
  for (const member of type.members) {
    // As a member, `unit` must not swallow a value that a later member would keep.
    if (member.kind === "unit" && value != null) continue;
    try {
      return convert(value, member, definitions);
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
    }
  }
  throw new Mismatch(value, type);
}

function convertNamed(value: unknown, type: Shape & { kind: "named" }, definitions: Definitions): unknown {
  const definition = definitions[type.id];
  if (definition?.kind === "opaque" && value != null) return value;
  if (isObject(value) && !Array.isArray(value) && !(value instanceof Promise)) {
    const source: Fields = value instanceof Map ? Object.fromEntries(value) : value;
    if (definition?.kind === "record") return convertRecord(source, definition, definitions);
    const variant = definition?.kind === "sum" ? variantTagged(definition.variants, source.tag) : undefined;
    if (variant) return convertVariant(source, variant, definitions);
  }
  throw new Mismatch(value, type);
}

function variantTagged(variants: readonly VariantShape[], tag: unknown): VariantShape | undefined {
  if (typeof tag !== "string") return undefined;
  const exact = variants.filter(({ name }) => name === tag);
  const matches = exact.length > 0 ? exact : variants.filter(({ name }) => foldName(name) === foldName(tag));
  return matches.length === 1 ? matches[0] : undefined;
}

function convertVariant(source: Fields, variant: VariantShape, definitions: Definitions): Fields {
  const fields = variant.fields.map((field) => ({ ...field, name: variantKey(field.name) }));
  const [first] = fields;
  let spread = source;
  // A language whose variants have one payload gives `{ tag, value }`: the only field, or all of them.
  if (
    first &&
    "value" in source &&
    Object.keys(source).length === 2 &&
    !(fields.length === 1 && first.name === "value")
  ) {
    if (fields.length === 1) spread = { [first.name]: source.value };
    else if (isObject(source.value)) spread = source.value;
  }
  const tagged = spread === source && source.tag === variant.name ? source : { ...spread, tag: variant.name };
  return convertFields(tagged, [{ name: "tag", type: { kind: "string" } }, ...fields], definitions);
}

/** The source's own spelling of a field: `order_id` finds `orderId`, and the reverse. */
function spellingIn(source: Fields, name: string): string {
  if (name in source) return name;
  const folded = foldName(name);
  return Object.keys(source).find((key) => foldName(key) === folded) ?? name;
}

function convertRecord(
  source: Fields,
  record: Definition & { kind: "record" },
  definitions: Definitions,
): Fields {
  if (!record.open) return convertFields(source, record.fields, definitions);
  let result = source;
  for (const { name, type } of record.fields) {
    const spelling = spellingIn(source, name);
    const value = convertPart(readField(source, spelling), type, definitions, name);
    if (spelling === name && Object.is(value, source[name])) continue;
    if (result === source) result = { ...source };
    if (spelling !== name) delete result[spelling];
    if (value === undefined) delete result[name];
    else setField(result, name, value);
  }
  return result;
}

/** Keeps only the declared fields, since any others would count when records are compared. */
function convertFields(source: Fields, fields: readonly FieldShape[], definitions: Definitions): Fields {
  const result: Fields = {};
  let changed = !isPlainObject(source) || Object.keys(source).length !== fields.length;
  for (const { name, type } of fields) {
    const value = convertPart(readField(source, spellingIn(source, name)), type, definitions, name);
    changed ||= !Object.is(value, source[name]);
    setField(result, name, value);
  }
  return changed ? result : source;
}
