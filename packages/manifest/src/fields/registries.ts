import { quote } from "@pkg/diagnostics";
import { parseHttpUrl } from "../urls.ts";
import type { Field } from "./field.ts";

export function readRegistries(table: Field): Map<string, string> {
  const registries = new Map<string, string>();
  for (const field of table.children()) {
    if (field.key !== "default" && !/^@[^\s/@:]+$/.test(field.key)) {
      // Not a warning: packages meant for this registry would be fetched from another.
      field.error({
        code: "manifest-value",
        message: `${quote(field.key)} is neither \`default\` nor a scope`,
        at: field.keyAt,
        hint: 'write default = "URL", or a scope in quotes, as in "@acme" = "URL"',
      });
    }
    const url = readUrl(field);
    if (url !== undefined) registries.set(field.key, url);
  }
  return registries;
}

export function readUrl(field: Field): string | undefined {
  const text = field.string();
  if (text === undefined) return undefined;
  const url = parseHttpUrl(text);
  if (!url) return field.wrongValue("is not a URL", "write it in full, as in https://packages.example.com");
  if (url.username === "" && url.password === "") return text.trim();
  return field.error({
    code: "manifest-value",
    message: `${field.label} holds a user name or a password`,
    // An excerpt would print the password.
    at: { source: { path: field.at.source.path, text: "" }, start: 0, end: 0 },
    cause: "a manifest is shared and published",
    hint: "take them out of the URL, and use `pkg login`, PKG_TOKEN or .npmrc",
  });
}
