import type { Selector } from "./model.ts";

export const MAX_NAME_LENGTH = 214;

/** What registries have ever accepted, and so what a dependency may be called. */
const EXISTING_NAME = /^(?:@[\w.~!*'()-]+\/(?!\.)|(?![._]))[\w.~!*'()-]+$/;
const NEW_NAME = /^(?:@[a-z\d_-][a-z\d._-]*\/(?!\.)|(?![._-]))[a-z\d._-]+$/;
const RESERVED: ReadonlySet<string> = new Set(["node_modules", "favicon.ico"]);

export function isValidPackageName(name: string): boolean {
  return name.length <= MAX_NAME_LENGTH && EXISTING_NAME.test(name) && !RESERVED.has(name.toLowerCase());
}

export function isValidNewPackageName(name: string): boolean {
  return isValidPackageName(name) && NEW_NAME.test(name);
}

/** The closest name that a new package may have, for any text at all. */
export function suggestPackageName(text: string): string {
  const scoped = /^@([^/]+)\/(.+)$/.exec(text);
  const name = scoped ? `@${slug(scoped[1] ?? "")}/${slug(scoped[2] ?? "")}` : slug(text);
  return isValidNewPackageName(name) ? name : "app";
}

function slug(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z\d._]+/g, "-")
    .slice(0, MAX_NAME_LENGTH)
    .replace(/^[._-]+|[._-]+$/g, "");
}

/** Splits `name@range`; the `@` of a scope is part of the name. */
export function parseSelector(text: string): Selector {
  const at = text.indexOf("@", 1);
  if (at < 0) return { name: text.trim(), range: undefined };
  return { name: text.slice(0, at).trim(), range: text.slice(at + 1).trim() || undefined };
}

export function formatSelector({ name, range }: Selector): string {
  return range === undefined ? name : `${name}@${range}`;
}

/** Compares the name alone; `*` in the selector matches any text. */
export function selectsName(selector: Selector, name: string): boolean {
  const [first = "", ...rest] = selector.name.split("*");
  const last = rest.pop();
  if (last === undefined) return name === first;
  if (!name.startsWith(first)) return false;
  let offset = first.length;
  for (const part of rest) {
    const found = name.indexOf(part, offset);
    if (found < 0) return false;
    offset = found + part.length;
  }
  return name.slice(offset).endsWith(last);
}
