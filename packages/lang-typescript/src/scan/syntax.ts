import type { Node, ParseResult } from "oxc-parser";
import { isJavaScriptFile } from "../file-names.ts";
import { walk } from "./parse.ts";

const COMMONJS_NAMES = ["require", "module", "exports", "__dirname", "__filename"];
const MENTIONS_COMMONJS = /\b(require|exports|__dirname|__filename)\b/;

/** The variables of CommonJS that a module uses without declaring them. */
export function commonJsNamesIn(parsed: ParseResult, text: string): Set<string> {
  const used = new Set<string>();
  if (!MENTIONS_COMMONJS.test(text)) return used;
  const labels = new Set<Node>();
  const declared = new Set(
    parsed.module.staticImports.flatMap(({ entries }) => entries.map((e) => e.localName.value)),
  );
  walk(parsed.program, undefined, (node) => {
    if (node.type === "MemberExpression" && !node.computed) labels.add(node.property);
    if ("key" in node && !("shorthand" in node && node.shorthand)) labels.add(node.key);
    if (node.type === "Identifier" && COMMONJS_NAMES.includes(node.name) && !labels.has(node))
      used.add(node.name);
  });
  for (const statement of parsed.program.body) {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    const declarations = node?.type === "VariableDeclaration" ? node.declarations : [node];
    for (const declaration of declarations) {
      if (!declaration || !("id" in declaration) || !declaration.id) continue;
      walk(declaration.id, undefined, (part) => {
        if (part.type === "Identifier") declared.add(part.name);
      });
    }
  }
  return new Set([...used].filter((name) => !declared.has(name)));
}

export function isCommonJs(file: string, parsed: ParseResult, text: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file);
  if (isJavaScriptFile(file)) return !parsed.module.hasModuleSyntax && commonJsNamesIn(parsed, text).size > 0;
  if (/\bexport\s*=/.test(text)) return parsed.program.body.some(({ type }) => type === "TSExportAssignment");
  const assignsExports = /^\s*(module\.exports|exports\.\w+)[.\w]*\s*=[^=]/m.test(text);
  if (!assignsExports || parsed.module.staticExports.length > 0) return false;
  const names = commonJsNamesIn(parsed, text);
  return names.has("module") || names.has("exports");
}

export function hasJsx(parsed: ParseResult, text: string): boolean {
  let found = false;
  if (!/<\/|\/>/.test(text)) return false;
  walk(parsed.program, undefined, ({ type }) => {
    found ||= type === "JSXElement" || type === "JSXFragment";
  });
  return found;
}

/** Where the parameters begin of every function that is written among the arguments of a call. */
export function callbackParameters(parsed: ParseResult): { start: number; end: number }[] {
  const spans: { start: number; end: number }[] = [];
  const passed = new Set<Node>();
  walk(parsed.program, undefined, (node) => {
    if (node.type === "CallExpression" || node.type === "NewExpression") {
      for (const argument of node.arguments) passed.add(argument);
    }
    if (node.type === "JSXExpressionContainer") passed.add(node.expression);
    if (!passed.has(node)) return;
    if (node.type === "ObjectExpression") for (const property of node.properties) passed.add(property);
    if (node.type === "ArrayExpression") for (const element of node.elements) element && passed.add(element);
    if (node.type === "Property") passed.add(node.value);
    if (node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression")
      spans.push(...node.params);
  });
  return spans;
}
