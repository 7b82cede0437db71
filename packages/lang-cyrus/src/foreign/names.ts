// Finding a name in a module of another language.
import { type FunctionExport, foreignSpelling, type ImportedModule, snakeCase } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { literal, support } from "../check/build.ts";
import type { Scope } from "../check/scope.ts";
import { type ForeignItem, type ForeignModule, type Meaning, MISSING } from "../check/symbols.ts";
import type { Expression, Route } from "../ir.ts";
import type { Name } from "../syntax/ast.ts";
import { ANY } from "../types/model.ts";
import { TypeReader } from "./from-interface.ts";
import { memberItem } from "./members.ts";

export function foreignModule(
  name: string,
  { interface: shown, samePackage }: ImportedModule,
  route: Route,
): ForeignModule {
  const exports = shown.exports.filter(({ visibility }) => visibility === "public" || samePackage);
  return { kind: "foreign-module", name, route, exports, interface: shown };
}

/** The exact name, or the one whose snake_case it is. */
export function spellingOf(
  scope: Scope,
  name: Name,
  candidates: readonly { readonly name: string }[],
): string | undefined {
  const names = new Set(candidates.map((each) => each.name));
  return names.has(name.text) ? name.text : foreignSpelling(name, names, scope);
}

function namespaceOf({ route }: ForeignModule): Expression {
  return { kind: "module", route, type: ANY };
}

/** The object that has an export. Node does not find every named export of CommonJS. */
function exporterOf(module: ForeignModule, key: string): Expression {
  const { commonjs, open } = module.interface;
  const options = { type: ANY, entry: "cyrus-foreign" } as const;
  if (commonjs && key === "default") {
    return {
      kind: "object",
      fields: [[key, support("commonJsDefault", [namespaceOf(module)], options)]],
      type: ANY,
    };
  }
  return commonjs || open
    ? support("exporterOf", [namespaceOf(module), literal(key)], options)
    : namespaceOf(module);
}

export function functionItem(
  scope: Scope,
  reader: TypeReader,
  declared: FunctionExport,
  at: Name,
): ForeignItem {
  const key = declared.binding ?? declared.name;
  if (declared.approval !== undefined) {
    scope.error("needs-approval", at, {
      message: `${quote(at.text)} needs approval, so Cyrus cannot import it`,
      cause: "each call of it must follow an `approve`, which only Corvid can check",
      hint: `write a public Corvid agent that approves and calls ${quote(declared.name)}, and import that`,
    });
  }
  return {
    kind: "foreign",
    name: at.text,
    reader,
    function: declared,
    owner: exporterOf(reader.module, key),
    key,
  };
}

export function findForeign(scope: Scope, module: ForeignModule, name: Name): Meaning {
  const reader = new TypeReader(scope, module);
  const usable = module.exports.filter(({ kind }) => kind !== "effect" && kind !== "approval");
  const key = spellingOf(scope, name, usable);
  const item: ForeignItem = {
    kind: "foreign",
    name: name.text,
    reader,
    owner: exporterOf(module, key ?? name.text),
    key: key ?? name.text,
  };
  if (key !== undefined) {
    const named = usable.filter((each) => each.name === key);
    const callable = named.find((each) => each.kind === "function");
    return {
      ...(callable ? functionItem(scope, reader, callable, name) : item),
      type: named.find((each) => each.kind === "type")?.id,
      value: named.find((each) => each.kind === "value")?.type,
    };
  }
  const inDefault = findInDefault(scope, reader, name);
  if (inDefault) return inDefault;
  if (module.interface.open) return { ...item, value: { kind: "dynamic" } };
  scope.error("not-exported", name, {
    message: `${quote(module.name)} has no public ${quote(name.text)}`,
    hint: scope.suggest(
      name.text,
      usable.map((each) => snakeCase(each.name)),
    ),
  });
  return MISSING;
}

/** Many JavaScript packages export one object, whose members are what their users think of as its names. */
function findInDefault(scope: Scope, reader: TypeReader, name: Name): ForeignItem | undefined {
  const { module } = reader;
  const exported = module.exports.find((each) => each.name === "default" && each.kind === "value");
  if (exported?.kind !== "value") return undefined;
  if (exported.type.kind === "dynamic" && module.interface.open) return undefined;
  return findInValue(
    scope,
    { reader, owner: exporterOf(module, "default"), key: "default", value: exported.type },
    name,
  );
}

/** A member of an object that serves as a namespace. */
export function findInValue(
  scope: Scope,
  { reader, value, ...holder }: Pick<ForeignItem, "reader" | "owner" | "key" | "value">,
  name: Name,
): ForeignItem | undefined {
  const owner = support("getMember", [holder.owner, literal(holder.key)], {
    type: ANY,
    entry: "cyrus-foreign",
  });
  if (value?.kind === "dynamic")
    return { kind: "foreign", name: name.text, reader, owner, key: name.text, value };
  const shape = value?.kind === "named" ? reader.module.interface.types[value.id] : value;
  return shape && "fields" in shape
    ? memberItem(scope, { reader, owner, fields: shape.fields }, name)
    : undefined;
}
