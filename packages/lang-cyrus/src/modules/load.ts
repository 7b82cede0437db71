// Gives each module its names: its own declarations, and what it imports.
import type { CheckContext, ImportedModule } from "@pkg/compiler";
import { hasErrors, quote } from "@pkg/diagnostics";
import type { Checker } from "../check/checker.ts";
import { descend } from "../check/names.ts";
import { withoutDuplicates } from "../check/nominal.ts";
import { Scope } from "../check/scope.ts";
import { type Declared, type Meaning, MISSING, type Namespace, type Unit } from "../check/symbols.ts";
import { foreignModule } from "../foreign/names.ts";
import type { Route } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { parse } from "../syntax/parse.ts";
import { NO_NATIVE_CODE } from "../unsupported.ts";
import { isStandard } from "./link.ts";
import { NATIVE_FORMAT_VERSION, type Native, nativeOf } from "./native.ts";
import { STANDARD_SOURCES } from "./standard-sources.ts";

type Target = { readonly meaning: Meaning; readonly inner: number };

const standardTrees = new Map<string, Ast.Module>();

export function loadOwn(checker: Checker, tree: Ast.LinkedModule, context: CheckContext, key: string): Scope {
  const unit: Unit = { key, identity: context.module, role: "own", paths: new Map() };
  const scope = declareModule(checker, unit, tree, context.module.path);
  // Every direct import is known before any outline binds its own, so that each is reached the shortest way.
  const targets = new Map<Ast.Import, Target>();
  const later: (() => void)[] = [];
  for (const [node, { request, inner }] of tree.links) {
    const meaning = loadImported(scope, node, {
      imported: context.importOf(request),
      route: { request, via: [] },
      later,
    });
    targets.set(node, { meaning, inner });
  }
  for (const bindOutline of later) bindOutline();
  for (const node of tree.imports) bindImport(scope, node, targets.get(node));
  return scope;
}

interface Loading {
  readonly route: Route;
  readonly later: (() => void)[];
}

function loadImported(
  scope: Scope,
  node: Ast.Import,
  { imported, ...loading }: Loading & { imported: ImportedModule },
): Meaning {
  const native = nativeOf(imported.interface);
  if (native === undefined) return foreignModule(node.target.text, imported, loading.route);
  if (native.formatVersion <= NATIVE_FORMAT_VERSION)
    return loadOutline(scope, node, { native, key: native.root, ...loading });
  scope.error("format-too-new", node.target, {
    message: `${quote(node.target.text)} was built by a later release of pkg`,
    hint: "update pkg",
  });
  return MISSING;
}

function loadOutline(
  importer: Scope,
  node: Ast.Import,
  { native, key, route, later }: Loading & { native: Native; key: string },
): Meaning {
  const { checker } = importer;
  const known = checker.modules.get(key);
  if (known) return known;
  const outline = native.outlines?.[key];
  const parsed = outline && parse({ path: outline.identity.path, text: outline.text });
  if (!outline || !parsed || hasErrors(parsed.diagnostics)) {
    const message = `the interface of ${quote(node.target.text)} cannot be read`;
    importer.error("interface-damaged", node.target, { message, hint: "build or install it again" });
    return MISSING;
  }
  const unit: Unit = {
    key,
    identity: outline.identity,
    role: "outline",
    route,
    facts: outline.facts,
    paths: new Map(),
  };
  const scope = declareModule(checker, unit, parsed.tree, node.target.text).block({
    site: importer.locate(node.target),
  });
  later.push(() => {
    for (const [index, each] of parsed.tree.imports.entries()) {
      const link = outline.links[index];
      if (!link) {
        bindImport(scope, each, undefined);
        continue;
      }
      const further = { ...route, via: [...route.via, link.binding] };
      const meaning =
        "module" in link
          ? loadOutline(scope, each, { native, key: link.module, route: further, later })
          : foreignModule(
              each.target.text,
              { interface: link.foreign, samePackage: link.samePackage },
              further,
            );
      bindImport(scope, each, { meaning, inner: link.inner });
    }
  });
  return scope.setting.namespace;
}

export function loadStandard(checker: Checker, key: string): Namespace | undefined {
  const text = STANDARD_SOURCES.get(key);
  if (text === undefined || checker.modules.has(key)) return checker.modules.get(key);
  const tree = standardTrees.get(key) ?? parse({ path: key, text }, { isStandard: true }).tree;
  standardTrees.set(key, tree);
  const identity = { packageName: "std", path: key };
  const scope = declareModule(checker, { key, identity, role: "standard", paths: new Map() }, tree, key);
  for (const node of tree.imports) bindImport(scope, node, undefined);
  return scope.setting.namespace;
}

function declareModule(checker: Checker, unit: Unit, tree: Ast.Module, name: string): Scope {
  const namespace: Namespace = { kind: "namespace", name, unit, path: [], entries: new Map() };
  const scope = new Scope({ checker, namespace, bindings: new Map() });
  checker.modules.set(unit.key, namespace);
  declareAll(scope, namespace, tree.declarations);
  return scope;
}

function declareAll(scope: Scope, namespace: Namespace, declarations: readonly Ast.Declaration[]): void {
  for (const declaration of withoutDuplicates(scope, declarations)) {
    const { name, isPublic } = declaration;
    namespace.entries.set(name.text, { meaning: symbolOf(scope, namespace, declaration), isPublic });
  }
}

function symbolOf(scope: Scope, namespace: Namespace, declaration: Ast.Declaration): Declared {
  switch (declaration.kind) {
    case "namespace": {
      const name = declaration.name.text;
      const inner: Namespace = {
        ...namespace,
        name,
        parent: namespace,
        path: [...namespace.path, name],
        entries: new Map(),
      };
      declareAll(scope, inner, declaration.declarations);
      return inner;
    }
    case "function":
      return { kind: "function", declaration, namespace };
    case "alias":
      return { kind: "alias", declaration, namespace };
    case "global":
      return { kind: "global", declaration, namespace };
    default:
      withoutDuplicates(scope, declaration.methods);
      return { kind: "type", declaration, namespace };
  }
}

/** The name that a whole import goes by: the last part of its path. */
export function moduleNameOf({ alias, path, target }: Ast.Import): Ast.Name {
  const last = (target.text.split(/[/:]/).at(-1) ?? "").replace(/\.\w+$/, "");
  return alias ?? path.at(-1) ?? { ...target, text: last.replace(/\P{ID_Continue}/gu, "_") };
}

function bindImport(scope: Scope, node: Ast.Import, target: Target | undefined): void {
  const { entries, unit } = scope.setting.namespace;
  const inner = target && target.inner > 0 ? node.path.slice(-target.inner) : [];
  const module =
    target && !isStandard(node) ? descend(scope, target.meaning, inner) : standardModule(scope, node);
  const add = (name: Ast.Name, meaning: Meaning): void => {
    const earlier = entries.get(name.text)?.meaning;
    if (earlier === undefined) entries.set(name.text, { meaning, isPublic: false });
    else if (earlier !== meaning) {
      scope.error("duplicate-name", name, {
        message: `this import brings in ${quote(name.text)}, which is already a name here`,
        hint: `give it another name, as in \`other: ${name.text}\``,
      });
    }
  };
  for (const { name, alias } of node.symbols ?? []) add(alias, descend(scope, module, [name]));
  if (node.symbols) return;
  add(moduleNameOf(node), module);
  unit.paths.set(node.target.text, module);
}

function standardModule(scope: Scope, { target }: Ast.Import): Meaning {
  const module = loadStandard(scope.checker, target.text);
  if (module) return module;
  const known = [...STANDARD_SOURCES.keys()];
  scope.error("cyrus-unsupported", target, {
    message: `the module ${quote(target.text)} is not supported`,
    cause: `${NO_NATIVE_CODE}, so its \`std\` is smaller`,
    hint: `use a package, or one of ${known.map(quote).join(", ")}`,
  });
  return MISSING;
}
