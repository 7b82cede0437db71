import { type CheckContext, type CheckResult, MAX_NESTING, type StartRequest } from "@pkg/compiler";
import { didYouMean, quote, type Span } from "@pkg/diagnostics";
import { describeModule, ENTRY_NAMES } from "../interface/describe.ts";
import type { Exported, Program } from "../ir.ts";
import { MAX_EXPORTS } from "../limits.ts";
import type { Name, Tree } from "../syntax/ast.ts";
import { builtInModule } from "./built-in.ts";
import { Context } from "./context.ts";
import { importedModule } from "./imports.ts";
import { checkItems } from "./items.ts";
import { Definitions, type Module, Scope } from "./scope.ts";

/** The values of the exported module of this name are the file's tests, and no importer sees it. */
const TESTS_MODULE = "tests";

export function check(tree: Tree, host: CheckContext): CheckResult<Program> {
  const context = new Context(tree.root, host);
  const root = checkItems(tree.root.items, new Scope(outermost(tree, context)), context);
  const all = listExports(root, context);
  const isTest = ({ path }: Exported): boolean => path.length > 1 && path[0] === TESTS_MODULE;
  const isImportable = host.start === undefined || (host.start.isImportable ?? false);
  const values = isImportable ? all.values.filter((each) => !isTest(each)) : [];
  const modules = isImportable ? all.modules.filter(([first]) => first !== TESTS_MODULE) : [];
  const imports = tree.imports.map((request) => host.importOf(request).interface);
  const described = describeModule({ values, modules, imports });
  const checked: Program = {
    bindings: context.topBindings,
    exports: isImportable ? { values, surface: described.surface } : undefined,
    entry: host.start && findEntry(all.values, host.start, context),
    tests: host.testing ? all.values.filter(isTest) : [],
  };
  return { checked, interface: described.interface, diagnostics: context.diagnostics };
}

/** `builtIn`, and the package's dependencies. */
function outermost({ dependencies }: Tree, context: Context): Definitions {
  const definitions = new Definitions();
  definitions.modules.set("builtIn", builtInModule());
  for (const [name, [request, other]] of dependencies) {
    if (request) definitions.modules.set(name, importedModule(request, context));
    if (!request || !other) continue;
    context.error("ambiguous-name", request.at, {
      message: `${quote(name)} could mean ${quote(request.target)} or ${quote(other.target)}`,
      hint: `say which, in a \`let\`: ${quote(`mod ${name} package "${request.target}"`)}`,
    });
  }
  return definitions;
}

function startOfFile(context: Context): Span {
  return context.span({ start: 0, end: 0 });
}

function listExports(root: Module, context: Context): { values: Exported[]; modules: string[][] } {
  const values: Exported[] = [];
  const modules: string[][] = [];
  const named = (text: string): Name => ({ text, start: 0, end: 0 });
  const refuse = (message: string): void =>
    context.error("rim-limit", startOfFile(context), {
      message,
      hint: "keep some of them private, with `let`",
    });

  function visit(module: Module, path: string[]): void {
    for (const name of module.names("value")) {
      const { binding, at = startOfFile(context), doc } = module.value(named(name)) ?? {};
      if (binding) values.push({ path: [...path, name], binding, at, doc });
    }
    for (const name of module.names("module")) {
      if (values.length + modules.length > MAX_EXPORTS) break;
      const inner = module.module(named(name));
      modules.push([...path, name]);
      if (path.length >= MAX_NESTING) refuse(`exported modules nest more than ${MAX_NESTING} deep`);
      else if (inner) visit(inner, [...path, name]);
    }
  }

  visit(root, []);
  if (values.length + modules.length <= MAX_EXPORTS) return { values, modules };
  refuse(`the module exports more than ${MAX_EXPORTS} names`);
  return { values: [], modules: [] };
}

function findEntry(values: readonly Exported[], { entry }: StartRequest, context: Context): Program["entry"] {
  const byPath = new Map(values.map((each) => [each.path.join("."), each]));
  const wanted = entry === undefined ? ENTRY_NAMES : [entry.replace(/^\./, "")];
  const found = wanted.map((name) => byPath.get(name)).find((each) => each !== undefined);
  if (found) return { ...found, printsResult: entry !== undefined };
  if (context.diagnostics.length > 0) return undefined;
  const [name = ""] = wanted;
  const otherwise =
    entry === undefined
      ? "define it, or print another value with `--entry NAME`"
      : "give the path of a value, as in `a.b`";
  context.error("no-entry", startOfFile(context), {
    message: `the module exports no value ${quote(name)}`,
    cause:
      values.length === 0 ? undefined : `it exports ${[...byPath.keys()].slice(0, 12).map(quote).join(", ")}`,
    hint: didYouMean(name, byPath.keys()) ?? otherwise,
  });
  return undefined;
}
