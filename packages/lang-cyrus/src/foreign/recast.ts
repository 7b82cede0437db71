import { snakeCase } from "@pkg/compiler";
import {
  type Field,
  isNumber,
  type NominalType,
  partOf,
  payloadOf,
  roleOf,
  type Type,
} from "../types/model.ts";

/** Past this depth the check is left to the running program. */
const DEEPEST_COMPARED = 4;

/**
 * Whether a value can pass between a type of another language and one of Cyrus that is shaped like it. It is
 * then copied, and each number is checked against its new type.
 */
export function isRecast(from: Type, to: Type, { isForeign = false, depth = 0 } = {}): boolean {
  if (from.id === to.id || from.kind === "any" || to.kind === "any" || depth > DEEPEST_COMPARED) return true;
  if (isNumber(from) && isNumber(to)) {
    const keepsFraction = from.kind === "int" || to.kind === "float" || from.isLoose;
    return Boolean(keepsFraction && (isForeign || from.isLoose || to.isLoose));
  }
  const crosses = isForeign || [from, to].some((type) => type.outside || ("foreign" in type && type.foreign));
  const inner = (source: Type, target: Type): boolean =>
    isRecast(source, target, { isForeign: crosses, depth: depth + 1 });
  const [items, wanted] = [elementOf(from), elementOf(to)];
  if (items && wanted) return (crosses || from.kind === "list" || to.kind === "list") && inner(items, wanted);
  if (from.kind === "map" && to.kind === "map")
    return from.parts.every((part, index) => inner(part, partOf(to, index)));
  if (from.kind === "struct" && to.kind === "struct")
    return crosses && covers(from.members().fields, to.members().fields, inner);
  if (to.kind !== "enum") return false;
  if (from.kind === "enum" && roleOf(from) === roleOf(to))
    return (crosses || from.origin === to.origin) && coversVariants(from, to, inner);
  return depth > 0 && to.outside !== undefined && inner(from, payloadOf(to, "Some"));
}

type Comparison = (source: Type, target: Type) => boolean;

function elementOf(type: Type): Type | undefined {
  if (type.kind === "array") return type.element;
  return type.kind === "list" ? partOf(type) : undefined;
}

function covers(given: readonly Field[], wanted: readonly Field[], fits: Comparison): boolean {
  return wanted.every(({ name, type }) => {
    const field = given.find((each) => snakeCase(each.name) === snakeCase(name));
    return field ? fits(field.type, type) : type.kind === "enum" && roleOf(type) === "option";
  });
}

function coversVariants(from: NominalType, to: NominalType, fits: Comparison): boolean {
  return from.members().variants.every(({ name, fields }) => {
    const variant = to.members().variants.find((each) => each.name === name);
    return variant !== undefined && covers(fields, variant.fields, fits);
  });
}
