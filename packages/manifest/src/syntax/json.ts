import { once } from "@pkg/data";
import type { DecodedFile, DiagnosticError } from "@pkg/diagnostics";
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { type Document, syntaxError } from "./document.ts";
import { type KeyPath, MAX_NESTING, type Outline, type OutlineEntry, type Range } from "./outline.ts";

export function parseJson(source: DecodedFile): Document {
  refuseDeepNesting(source);
  try {
    const value: unknown = JSON.parse(source.text);
    return { syntax: "json", source, value, outline: once(() => outlineJson(source.text)) };
  } catch {
    throw locateSyntaxError(source);
  }
}

export function outlineJson(text: string): Outline {
  const entries: OutlineEntry[] = [];
  const visit = (node: Node, path: KeyPath): void => {
    for (const [index, child] of (node.children ?? []).entries()) {
      const [key = child, value = child] = child.type === "property" ? (child.children ?? []) : [];
      const childPath = [...path, child.type === "property" ? String(key.value) : index];
      const place = { key: rangeOf(key), value: rangeOf(value) };
      entries.push({ path: childPath, ...place, form: "inline", depth: path.length });
      visit(value, childPath);
    }
  };
  const root = parseTree(text);
  if (root) visit(root, []);
  return entries;
}

function rangeOf(node: Node): Range {
  return { start: node.offset, end: node.offset + node.length };
}

function refuseDeepNesting(source: DecodedFile): void {
  const { text } = source;
  let depth = 0;
  let inString = false;
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (character === "\\") offset++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === "}" || character === "]") depth = Math.max(0, depth - 1);
    else if ((character === "{" || character === "[") && ++depth > MAX_NESTING) {
      const cause = `values are nested more than ${MAX_NESTING} deep`;
      throw syntaxError(source, { language: "JSON", offset, cause, hint: "flatten this value" });
    }
  }
}

/** JSON.parse gives no position for many faults, and words them differently in each release of Node. */
function locateSyntaxError(source: DecodedFile): DiagnosticError {
  const errors: ParseError[] = [];
  parseTree(source.text, errors, { disallowComments: true });
  const offset = errors[0]?.offset ?? 0;
  const fault = { language: "JSON", offset };
  const before = source.text.slice(0, offset).trimEnd();
  if (source.text.trim() === "") {
    return syntaxError(source, {
      ...fault,
      cause: "the file is empty",
      hint: "write {} in it, or delete it",
    });
  }
  if (before.endsWith(",") && /[}\]]/.test(source.text.charAt(offset))) {
    const cause = "JSON allows no comma after the last item";
    return syntaxError(source, { ...fault, offset: before.length - 1, cause, hint: "remove this comma" });
  }
  const name = errors[0] ? printParseErrorCode(errors[0].error) : "InvalidCharacter";
  const cause =
    name === "InvalidCommentToken"
      ? "JSON allows no comments"
      : name.replace(/\B[A-Z]/g, " $&").toLowerCase();
  return syntaxError(source, { ...fault, cause });
}
