import { functionModule } from "../classes.ts";
import { len } from "../collections.ts";
import { contains, endsWith, join, replace, split, startsWith, textFor, trim } from "../strings.ts";

function lines(value: unknown): string[] {
  const all = textFor("string.lines", value).split(/\r?\n/);
  while (all.at(-1) === "") all.pop();
  return all;
}

export const members = functionModule({
  len,
  byte_len: len,
  char_len: len,
  trim,
  contains,
  starts_with: startsWith,
  ends_with: endsWith,
  replace,
  split,
  join,
  lines,
  upcase: (text: unknown): string =>
    textFor("string.upcase", text).replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
  downcase: (text: unknown): string =>
    textFor("string.downcase", text).replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  blank: (text: unknown): boolean => trim(text) === "",
  present: (text: unknown): boolean => trim(text) !== "",
});
