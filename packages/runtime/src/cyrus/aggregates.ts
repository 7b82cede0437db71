import { type Fields, setField } from "../values.ts";
import { type Form, isAggregate, partOf } from "./form.ts";
import { type Cell, samePlace, sameText, type Text } from "./pointers.ts";

/** Calls `visit` with the key and the form of each part of a struct, a variant, a tuple or an array. */
export function eachPart(form: Form, visit: (key: string | number, part: Form) => void): void {
  const count = form.kind === "array" ? (form.size ?? 0) : form.parts.length;
  for (let index = 0; index < count; index++) {
    visit(form.keys?.[index] ?? index, partOf(form, form.kind === "array" ? 0 : index));
  }
}

/** Builds a struct, a variant, a tuple or an array from its parts. */
export function assemble(form: Form, make: (key: string | number, part: Form) => unknown): unknown {
  if (form.keys === undefined) {
    const items: unknown[] = [];
    eachPart(form, (key, part) => items.push(make(key, part)));
    return items;
  }
  const fields: Fields = form.kind === "variant" ? { tag: form.name } : {};
  eachPart(form, (key, part) => setField(fields, key as string, make(key, part)));
  return fields;
}

export function variantOf(value: Fields, form: Form): Form | undefined {
  return form.parts.find(({ name }) => name === value.tag);
}

export function zero(form: Form): unknown {
  if (isAggregate(form) || form.kind === "variant") return assemble(form, (_, part) => zero(part));
  switch (form.kind) {
    case "int":
    case "float":
      return 0;
    case "bool":
      return false;
    case "unit":
      return undefined;
    case "list":
      return [];
    case "map":
      return new Map();
    case "enum":
      if (form.outside === "option" || form.outside === "optional") return { tag: "None" };
      return form.parts.length > 0 ? zero(partOf(form)) : null;
    default:
      return null;
  }
}

export function copy(value: Fields, form: Form): unknown {
  const result = (Array.isArray(value) ? value.slice() : { ...value }) as Fields;
  eachPart(form, (key, part) => {
    if (isAggregate(part)) result[key] = copy(value[key] as Fields, part);
  });
  return result;
}

/** Assigns part by part, so that pointers into the target stay valid. */
export function overwrite(target: Fields, source: Fields, form: Form): Fields {
  if (form.outside === "open") target.$original = source.$original;
  eachPart(form, (key, part) => {
    if (isAggregate(part)) overwrite(target[key] as Fields, source[key] as Fields, part);
    else target[key] = source[key];
  });
  return target;
}

export function equal(left: unknown, right: unknown, form: Form): boolean {
  if (form.kind === "text") return sameText(left as Text, right as Text);
  if (form.kind === "pointer" && !isAggregate(partOf(form))) return samePlace(left as Cell, right as Cell);
  if (form.kind !== "enum" && !isAggregate(form)) return left === right;
  const [first, second] = [left, right] as [Fields, Fields];
  const shape = form.kind === "enum" ? variantOf(first, form) : form;
  if (shape === undefined || (form.kind === "enum" && first.tag !== second.tag)) return false;
  let isSame = true;
  eachPart(shape, (key, part) => {
    isSame &&= equal(first[key], second[key], part);
  });
  return isSame;
}
