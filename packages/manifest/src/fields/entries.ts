import path from "node:path";
import type { DeclaredFile } from "../model.ts";
import type { Field } from "./field.ts";

/** `holder` has `entry` and `exports`. `conventional` is the entry to use where it names none. */
export function readEntries(
  holder: Field,
  conventional: () => string | undefined,
): Map<string, DeclaredFile> {
  const entries = new Map<string, DeclaredFile>();
  const add = (subpath: string, field: Field): void => {
    if (entries.has(subpath)) field.wrongValue("names the entry a second time", "keep only `entry`");
    const file = readFile(field);
    if (file) entries.set(subpath, file);
  };
  add(".", holder.get("entry"));
  for (const field of holder.get("exports").children()) {
    if (/^\.(\/(?!\.\.?(\/|$))[^/\\*]+)*$/.test(field.key)) add(field.key, field);
    else {
      field.error({
        code: "manifest-value",
        message: `${field.label} is not a subpath`,
        at: field.keyAt,
        hint: 'start it with ./ and name each one in full, as in "./cart" = "src/cart.cor"',
      });
    }
  }
  const found = entries.has(".") ? undefined : conventional();
  return found === undefined ? entries : new Map([[".", { path: found, at: holder.keyAt }], ...entries]);
}

/** One path alone makes a command named after the package. */
export function readBin(bin: Field, packageName: string | undefined): Map<string, DeclaredFile> {
  const single = typeof bin.value === "string";
  if (single && packageName === undefined && bin.syntax === "toml") {
    bin.wrongValue("needs a name for its command", 'give the package a name, or write { NAME = "PATH" }');
  }
  const commands = new Map<string, DeclaredFile>();
  const listed = Array.isArray(bin.value) && bin.syntax === "json";
  for (const field of single ? [bin] : listed ? bin.items() : bin.children()) {
    if (field.value === "" && field.syntax === "json") continue;
    const file = readFile(field);
    const written = single ? packageName : listed ? file?.path : field.key;
    if (file === undefined || written === undefined) continue;
    // As npm does, which also keeps the command inside node_modules/.bin.
    const name = written.split(/[/\\:]/).at(-1) ?? "";
    if (/^\.*$/.test(name)) field.wrongValue("is not the name of a command", "use a plain file name");
    commands.set(name, file);
  }
  return commands;
}

function readFile(field: Field): DeclaredFile | undefined {
  const written = field.string();
  if (written === undefined) return undefined;
  const file = path.posix.normalize(written.trim().replaceAll("\\", "/"));
  if (!/^(\/|[a-z]:|\.\.?(\/|$))/i.test(file)) return { path: file, at: field.at };
  return field.wrongValue("is not a file inside the package", "write a path from the manifest's folder");
}
