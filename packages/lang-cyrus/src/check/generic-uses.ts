// A generic is checked only where it is used, so what it can do is judged from the names in its text.
import type { CheckContext, ImportRequest } from "@pkg/compiler";
import type { Expression } from "../ir.ts";
import { nativeOf } from "../modules/native.ts";
import { importLine, narrowed, reachableDeclarations } from "../modules/outline.ts";
import { STANDARD_EFFECTS } from "../modules/standard.ts";
import type * as Ast from "../syntax/ast.ts";
import { ANY } from "../types/model.ts";
import { member } from "./build.ts";

interface Outlined {
  readonly tree: Ast.LinkedModule;
  readonly context: CheckContext;
  readonly declarations: ReadonlySet<Ast.Declaration>;
  /** What the compiled module exports to Cyrus, by binding. */
  readonly exports: ReadonlyMap<string, Expression>;
}

/** Past this many, each generic is taken to use what any does, since following each one takes a pass over the module. */
const MAX_TOLD_APART = 32;

export function usedByGenerics(outlined: Outlined): Map<string, Expression[]> {
  const generics = [...outlined.declarations].filter(hasGenericCode);
  const byAny = generics.length > MAX_TOLD_APART ? usedBy(generics, outlined) : undefined;
  return new Map(generics.map((each) => [each.name.text, byAny ?? usedBy([each], outlined)]));
}

function hasGenericCode(declaration: Ast.Declaration): boolean {
  if (declaration.kind === "namespace") return declaration.declarations.some(hasGenericCode);
  if (declaration.kind === "global") return false;
  const methods = "methods" in declaration ? declaration.methods : [];
  return [declaration, ...methods].some(({ typeParameters }) => typeParameters.length > 0);
}

function usedBy(generics: Ast.Declaration[], { tree, context, exports }: Outlined): Expression[] {
  const { names } = reachableDeclarations(tree, generics);
  const own = [...exports].filter(([binding]) => names.has(binding.split("$")[1] ?? ""));
  const imported = tree.imports.flatMap((node) => {
    if (importLine(node, names) === undefined) return [];
    const symbols = node.symbols?.filter(({ alias }) => names.has(alias.text));
    const taken = symbols ? new Set([...names, ...symbols.map(({ name }) => name.text)]) : names;
    const link = tree.links.get(node);
    return link ? usedOfImport(link.request, taken, context) : usedOfStandard(taken);
  });
  return [...own.map(([, value]) => value), ...imported];
}

function usedOfStandard(names: ReadonlySet<string>): Expression[] {
  const used = [...STANDARD_EFFECTS.keys()].filter((name) => names.has(name));
  return used.map((name) => ({ kind: "support", entry: "cyrus-libc", name, type: ANY }));
}

function usedOfImport(
  request: ImportRequest,
  names: ReadonlySet<string>,
  context: CheckContext,
): Expression[] {
  const module: Expression = { kind: "module", route: { request, via: [] }, type: ANY };
  const shown = context.importOf(request).interface;
  if (nativeOf(shown) || shown.open) return [module];
  const { exports, types } = narrowed(shown, names);
  const methods = Object.values(types).flatMap((definition) => definition.methods ?? []);
  return [...exports, ...methods].flatMap((each) => {
    if (each.kind === "function") return [member(module, each.binding ?? each.name)];
    return each.kind === "value" ? [member(module, each.name)] : [];
  });
}
