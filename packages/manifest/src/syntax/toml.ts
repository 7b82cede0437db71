import { once } from "@pkg/data";
import { type DecodedFile, lineText, offsetAt } from "@pkg/diagnostics";
import { parse, TomlError } from "smol-toml";
import { type Document, syntaxError } from "./document.ts";
import { MAX_NESTING } from "./outline.ts";
import { outlineToml } from "./toml-outline.ts";

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\s*@/, 'put a scoped name in quotes, as in "@acme/money" = "1.0.0"'],
  [/^\s*(\/\/|;)/, "comments in TOML start with #"],
  [/^\s*("[^"]*"|[\w-]+)\s*:/, "write `=` between a key and its value"],
  [/=\s*([\^~*]|\d+\.\d+\.|(?!true|false)[a-z])/i, 'put text in quotes, as in version = "1.0.0"'],
  [/=\s*"[^"]*\\/, "write paths with forward slashes, or put text with a backslash in 'single quotes'"],
];

export function parseToml(source: DecodedFile): Document {
  try {
    const value = parse(source.text, { maxDepth: MAX_NESTING });
    return { syntax: "toml", source, value, outline: once(() => outlineToml(source.text)) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const line = lineText(source, error.line);
    throw syntaxError(source, {
      language: "TOML",
      offset: offsetAt(source, error),
      cause: error.message.replace("Invalid TOML document: ", "").replace(/\n.*/s, ""),
      hint: HINTS.find(([pattern]) => pattern.test(line))?.[1],
    });
  }
}
