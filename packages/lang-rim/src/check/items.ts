import { positionAt, quote } from "@pkg/diagnostics";
import type { Form } from "@pkg/runtime/rim";
import { type Data, PURE, type Term } from "../ir.ts";
import { MAX_ITEMS } from "../limits.ts";
import type { DataItem, Item, Layers, ModuleBody, Name } from "../syntax/ast.ts";
import type { Context } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { importedModule } from "./imports.ts";
import { findModule } from "./paths.ts";
import { Definitions, type Module, Scope } from "./scope.ts";

/** The sums that other languages have a type of their own for, by their sorted cases. */
const FORMS: ReadonlyMap<string, Form> = new Map([
  ["none some", "option"],
  ["just nothing", "option"],
  ["err ok", "result"],
  ["error ok", "result"],
]);

/** Adds what the items export to `exports`. None of them sees another. */
export function checkItems(
  items: readonly Item[],
  scope: Scope,
  context: Context,
  exports = new Definitions(),
): Definitions {
  context.enclosing.push(items);
  for (const item of items) checkItem(item, { scope, exports }, context);
  context.enclosing.pop();
  context.itemCount += items.length;
  return exports;
}

/** The scope after `let … in let … in`. */
export function checkLayers(
  layers: Layers,
  outer: Scope,
  context: Context,
): { scope: Scope; own: Definitions } {
  const own = new Definitions();
  const scope = new Scope(own, outer);
  for (const items of layers) own.include(checkItems(items, scope, context));
  return { scope, own };
}

interface Place {
  readonly scope: Scope;
  readonly exports: Definitions;
}

function checkItem(item: Item, { scope, exports }: Place, context: Context): void {
  switch (item.kind) {
    case "val":
      define({ ...item, term: checkExpression(item.value, scope, context) }, exports, context);
      break;
    case "mod":
      if (exports.modules.has(item.name.text)) reportDuplicate(item.name, undefined, context);
      exports.modules.set(item.name.text, checkModule(item.body, scope, context));
      break;
    case "let": {
      const inner = checkLayers(item.layers, scope, context);
      for (const name of [...inner.own.names("value"), ...inner.own.names("module")])
        exports.hidden.add(name);
      checkItems(item.items, inner.scope, context, exports);
      break;
    }
    case "from": {
      const outer = context.from;
      const inner = new Scope(findModule(item.path, scope, context));
      context.from = item.path;
      checkItems(item.items, inner, context, exports);
      context.from = outer;
      break;
    }
    default:
      for (const [name, data] of dataOf(item))
        define({ name, term: { ...data, reach: PURE } }, exports, context);
  }
}

function define(
  { name, term, doc }: { name: Name; term: Term; doc?: string },
  into: Definitions,
  context: Context,
): void {
  const earlier = into.values.get(name.text)?.at;
  if (earlier) reportDuplicate(name, positionAt(earlier.source, earlier.start).line, context);
  const binding = term.kind === "reference" ? term.binding : context.bind(name.text, term, name);
  into.values.set(name.text, { binding, at: context.span(name), doc });
}

function reportDuplicate(name: Name, line: number | undefined, context: Context): void {
  context.error("duplicate-name", name, {
    message: `${quote(name.text)} is defined twice in one list of items`,
    cause: line === undefined ? undefined : `it is also defined in line ${line}`,
    hint: "rename one, or shadow it with a further `let`",
  });
}

function dataOf({ kind, name, members }: DataItem): (readonly [Name, Data])[] {
  const names = members.map(({ text }) => text);
  if (kind === "pro") {
    const fields = members.map((member) => [member, { kind: "field", name: member.text }] as const);
    return [[name, { kind: "product", name: name.text, fields: names }], ...fields];
  }
  const form = kind === "enum" ? "enum" : (FORMS.get(names.toSorted().join(" ")) ?? "sum");
  const variants = members.map((member) => [member, { kind: "variant", form, tag: member.text }] as const);
  return [[name, { kind: "matcher", form, name: name.text, cases: names }], ...variants];
}

function checkModule(body: ModuleBody, scope: Scope, context: Context): Module {
  if (body.kind === "alias") return findModule(body.path, scope, context);
  if (body.kind === "package") return importedModule(body.request, context);
  if (body.kind === "where") return checkItems(body.items, scope, context);
  const outer = context.file;
  const part = outer.parts.get(body.file.text);
  if (part === undefined) return new Definitions();
  if (context.itemCount > MAX_ITEMS) {
    context.error("rim-limit", body.file, {
      message: `with its files, the module has more than ${MAX_ITEMS} items`,
      hint: "a file counts each time that it is named: name it once, and use an alias elsewhere",
    });
    return new Definitions();
  }
  context.file = part;
  const exports = checkItems(part.items, scope, context);
  context.file = outer;
  return exports;
}
