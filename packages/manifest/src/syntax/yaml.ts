import { once } from "@pkg/data";
import type { DecodedFile } from "@pkg/diagnostics";
import { loadYaml } from "../lazy/index.ts";
import { type Document, syntaxError } from "./document.ts";
import type { KeyPath, Outline, OutlineEntry, Range } from "./outline.ts";

export function parseYaml(source: DecodedFile): Document {
  const parsed = loadYaml().parseDocument(source.text, { prettyErrors: false, merge: true });
  // An unquoted `!pattern` is a tag to YAML, and would otherwise be read as empty text.
  const fault = parsed.errors[0] ?? parsed.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (fault) {
    const needsQuotes = /[!@*]/.test(source.text.charAt(fault.pos[0]));
    const hint = needsQuotes ? "put this value in quotes" : undefined;
    throw syntaxError(source, { language: "YAML", offset: fault.pos[0], cause: fault.message, hint });
  }
  try {
    const value: unknown = parsed.toJS() ?? {};
    return { syntax: "yaml", source, value, outline: once(() => outlineYaml(parsed.contents, [])) };
  } catch (error) {
    // Aliases are only followed here.
    if (!(error instanceof ReferenceError)) throw error;
    const offset = Math.max(0, source.text.search(/(?<=\s)\*/));
    const hint = "put a value that starts with * in quotes";
    throw syntaxError(source, { language: "YAML", offset, cause: error.message, hint });
  }
}

function outlineYaml(node: unknown, path: KeyPath): Outline {
  const { isMap, isScalar, isSeq } = loadYaml();
  const visit = (step: string | number, key: unknown, value: unknown): OutlineEntry[] => [
    {
      path: [...path, step],
      key: rangeOf(key),
      value: rangeOf(value ?? key),
      form: "line",
      depth: path.length,
    },
    ...outlineYaml(value, [...path, step]),
  ];
  if (isSeq(node)) return node.items.flatMap((item, index) => visit(index, item, item));
  if (!isMap(node)) return [];
  return node.items.flatMap(({ key, value }) => (isScalar(key) ? visit(String(key.value), key, value) : []));
}

function rangeOf(node: unknown): Range {
  const [start, end] = (loadYaml().isNode(node) && node.range) || [0, 0];
  return { start, end };
}
