import type { Selector } from "../model.ts";
import { isValidPackageName, parseSelector } from "../names.ts";
import type { Field } from "./field.ts";

export function readSelectors(list: Field): Selector[] {
  return list.items().flatMap((item) => {
    const text = item.string();
    return text === undefined ? [] : (readSelector(item, text) ?? []);
  });
}

/** `text` is the field's value or its key. */
export function readSelector(field: Field, text: string): Selector | undefined {
  const selector = parseSelector(text);
  // `.` is the root, which may have no name.
  if (text === "." || isValidPackageName(selector.name)) return selector;
  return field.wrongValue("is not a package name", 'write one name an item, as in "a" or "@acme/*"');
}
