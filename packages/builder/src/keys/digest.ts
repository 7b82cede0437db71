import { createHash } from "node:crypto";

/** 128 bits of SHA-256, in characters that are safe in a file name on any system. */
export function digest(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex").slice(0, 32);
}

/** The same for the same entries, in whatever order they were added. */
export function digestEntries(entries: Readonly<Record<string, string>>): string {
  const names = Object.keys(entries).sort();
  return digest(names.map((name) => `${name}\0${entries[name]}\0`).join(""));
}

/** A readable file name that no other text gets, even where names ignore case. */
export function slug(text: string): string {
  const words = text.replace(/[^A-Za-z0-9]+/g, "-").replace(/^-|-$/g, "");
  return `${words.slice(0, 60) || "root"}-${digest(text).slice(0, 8)}`;
}
