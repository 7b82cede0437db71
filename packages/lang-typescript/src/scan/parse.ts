import { type Node, type ParseResult, parseSync, visitorKeys } from "oxc-parser";
import { isDeclarationFile, isJavaScriptFile } from "../file-names.ts";

export function parseModule(file: string, text: string): ParseResult {
  if (isDeclarationFile(file)) return parseDeclarations(text);
  if (!isJavaScriptFile(file)) return parseSync(file, text, { sourceType: "module", preserveParens: false });
  const parseAs = (sourceType: "module" | "commonjs"): ParseResult =>
    parseSync(file, text, { lang: "jsx", sourceType, preserveParens: false });
  if (file.endsWith(".cjs")) return parseAs("commonjs");
  const asModule = parseAs("module");
  // CommonJS allows what a module does not, such as `return` at the top.
  const mayBeCommonJs = asModule.errors.length > 0 && !file.endsWith(".mjs");
  const asCommonJs = mayBeCommonJs ? parseAs("commonjs") : undefined;
  return asCommonJs?.errors.length === 0 ? asCommonJs : asModule;
}

export function parseDeclarations(text: string): ParseResult {
  return parseSync("module.d.ts", text, { sourceType: "module", preserveParens: false });
}

/** Visits a tree without recursion. `visit` gives the state that the node's children are visited with. */
export function walk<State>(root: Node, initial: State, visit: (node: Node, state: State) => State): void {
  const pending: [Node, State][] = [[root, initial]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer] = next;
    const state = visit(node, outer);
    for (const key of visitorKeys[node.type] ?? []) {
      const children = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      if (!Array.isArray(children)) {
        if (children) pending.push([children, state]);
      } else {
        for (const child of children) if (child) pending.push([child, state]);
      }
    }
  }
}
