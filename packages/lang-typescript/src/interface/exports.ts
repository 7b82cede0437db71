import {
  type Export,
  type FunctionExport,
  type FunctionType,
  type ModuleInterface,
  type Type,
  withReachableOnly,
} from "@pkg/compiler";
import { commentBefore } from "./comments.ts";
import { enumType, type TypeOrigins } from "./definitions.ts";
import { ANY_ARGUMENTS, functionType } from "./functions.ts";
import {
  addElements,
  annotationOf,
  initialType,
  type Members,
  noMembers,
  type Property,
  type Signature,
} from "./members.ts";
import type { Declaration } from "./scope.ts";
import { isType, isValue, type Symbols } from "./symbols.ts";
import { contextOf, DYNAMIC, isTerm, type Term } from "./terms.ts";
import { TypeReader } from "./types.ts";

/** What a name stands for as a value, before it is given the name. */
type Value = Omit<FunctionExport, "name" | "visibility"> | { readonly kind: "value"; readonly type: Type };

const MAX_OVERLOADS = 12;
const MAX_NAMESPACE_DEPTH = 2;
const UNKNOWN: Value = { kind: "value", type: DYNAMIC };

/** The neutral interface of a module. */
export function readInterface(module: Declaration, symbols: Symbols, origins: TypeOrigins): ModuleInterface {
  const reader = new TypeReader(symbols, origins);
  const whole = symbols.whole(module);
  const { names, unread } = symbols.memberNames(whole);
  const exports: Export[] = [];
  const docOf = (declarations: readonly Declaration[]): { doc?: string } => {
    const own = declarations.filter(({ scope }) => origins.isOwn(scope.file.path));
    const doc = own.map(({ scope, start }) => commentBefore(scope.file.text, start).doc).find(Boolean);
    return doc === undefined ? {} : { doc };
  };
  const declared = new Map(names.map((name) => [name, symbols.member(whole, name)]));
  if (module.body?.assigned && !declared.has("default")) declared.set("default", whole);
  for (const [name, declarations] of declared) {
    const values = declarations.filter(givesValue);
    if (values.length === 0) continue;
    reader.renewBudget();
    exports.push({ name, visibility: "public", ...readValue(values, reader), ...docOf(values) });
  }

  let open = unread.length > 0;
  if (module.body?.assigned) {
    const members = whole.some(({ body }) => !body) ? assignedMembers(whole, reader) : noMembers();
    open ||= members === undefined || members.index !== undefined || whole.length === 0;
    for (const [name, property] of members?.properties ?? []) {
      if (exports.some((each) => each.name === name)) continue;
      reader.renewBudget();
      exports.push({ name, visibility: "public", ...propertyValue(property, reader) });
    }
  }

  // What calls need comes first, where a huge package cannot be read in full.
  reader.definitions.definePending();
  for (const [name, declarations] of declared) {
    const types = declarations.filter((each) => isType(each) && !each.property);
    const type = reader.definitions.named(types, { exported: true });
    if (type.kind !== "named") continue;
    exports.push({ name, visibility: "public", kind: "type", id: type.id, ...docOf(types) });
  }
  const definitions = reader.definitions.finish();
  return withReachableOnly({ language: "typescript", exports, ...definitions, ...(open && { open }) });
}

function givesValue(declaration: Declaration): boolean {
  if (declaration.typeOnly || !isValue(declaration)) return false;
  const { node, body } = declaration;
  if (node.type === "TSEnumDeclaration") return !node.const;
  if (node.type !== "TSModuleDeclaration" || !body) return true;
  // A namespace of types alone is not there at run time.
  return body.imports.size > 0 || body.stars.length > 0 || [...body.locals.values()].flat().some(givesValue);
}

/** The properties of what `export =` gives, which importers may take by name. */
function assignedMembers(whole: readonly Declaration[], reader: TypeReader): Members | undefined {
  const values = whole.filter(isValue);
  const type = values.find(({ node }) => node.type === "ClassDeclaration");
  if (type?.node.type !== "ClassDeclaration") return reader.members.ofValue(values);
  const statics = type.node.body.body.filter((element) => "static" in element && element.static);
  return addElements(noMembers(), statics, contextOf(type.scope));
}

function readValue(declarations: readonly Declaration[], reader: TypeReader, depth = 0): Value {
  const main = declarations.find(({ body }) => !body);
  if (!main) return namespaceValue(declarations, reader, depth);
  const { node, scope, start, property } = main;
  if (property !== undefined) {
    const owner = declarations.map((each) => ({ ...each, property: undefined }));
    const found = assignedMembers(owner, reader)?.properties.get(property);
    return found ? propertyValue(found, reader) : UNKNOWN;
  }
  const context = contextOf(scope);
  switch (node.type) {
    case "TSDeclareFunction": {
      const overloads = declarations.filter((each) => each.node.type === "TSDeclareFunction");
      const value = functionValue(
        overloads.map((each) => ({ ...each, context: contextOf(each.scope) })),
        reader,
      );
      return { ...value, ...originalTraits(main, reader) };
    }
    case "ClassDeclaration":
      return classValue(declarations.filter(isType), reader);
    case "TSEnumDeclaration": {
      const names = node.body.members.map(({ id }) =>
        "name" in id ? id.name : "value" in id ? id.value : "",
      );
      const type = enumType(node);
      return { kind: "value", type: { kind: "object", fields: names.map((name) => ({ name, type })) } };
    }
    case "VariableDeclarator": {
      const term = annotationOf(node.id, context);
      if (!term) return { kind: "value", type: initialType(node) };
      return termValue(term, reader, commentBefore(scope.file.text, start).effects);
    }
    default:
      return UNKNOWN;
  }
}

function propertyValue({ type, signatures, at }: Property, reader: TypeReader): Value {
  if (type === undefined) return functionValue(signatures, reader);
  if (!isTerm(type)) return { kind: "value", type };
  return termValue(type, reader, at && commentBefore(at.context.scope.file.text, at.start).effects);
}

function termValue(term: Term, reader: TypeReader, effects: readonly string[] | undefined): Value {
  const members = reader.members.of(term);
  const isCallable = members?.properties.size === 0 && members.calls.length + members.constructors.length > 0;
  if (!isCallable) return { kind: "value", type: reader.type(term) };
  if (members.calls.length > 0) return functionValue(members.calls, reader, effects && { effects });
  return {
    ...functionValue(members.constructors, reader, { async: false, ...(effects && { effects }) }),
    role: "constructor",
  };
}

function functionValue(
  signatures: readonly Signature[],
  reader: TypeReader,
  overrides: Partial<FunctionType> = {},
): Omit<FunctionExport, "name" | "visibility"> {
  const types = signatures.slice(0, MAX_OVERLOADS).map((each) => functionType(each, reader, true));
  if (types.length === 0 || signatures.length > MAX_OVERLOADS) {
    types.push({ kind: "function", parameters: ANY_ARGUMENTS, result: DYNAMIC, async: true });
  }
  // Effects are usually written once, above the first of the overloads.
  const effects = types.find((each) => each.effects)?.effects;
  const distinct = new Map(
    types.map((each) => [
      JSON.stringify(each),
      { ...each, ...(effects && { effects: each.effects ?? effects }), ...overrides },
    ]),
  );
  const [type, ...overloads] = [...distinct.values()] as [FunctionType, ...FunctionType[]];
  return { kind: "function", type, ...(overloads.length > 0 && { overloads }) };
}

function classValue(declarations: readonly Declaration[], reader: TypeReader): Value {
  const signatures = reader.members.constructorsOf({ name: "", declarations, arguments: [], depth: 0 });
  const isAbstract = declarations.some(({ node }) => node.type === "ClassDeclaration" && node.abstract);
  if (isAbstract || signatures.length === 0) {
    return { kind: "value", type: reader.objectType(assignedMembers(declarations, reader)) };
  }
  const made = { result: reader.definitions.named(declarations, { exported: true }), async: false };
  const value =
    typeof signatures === "string"
      ? functionValue([], reader, signatures === "implicit" ? { ...made, parameters: [] } : made)
      : functionValue(signatures, reader, made);
  return { ...value, role: "constructor" };
}

function namespaceValue(declarations: readonly Declaration[], reader: TypeReader, depth: number): Value {
  const { names, unread } = reader.symbols.memberNames(declarations);
  if (depth >= MAX_NAMESPACE_DEPTH || unread.length > 0) return UNKNOWN;
  const fields = names.flatMap((name) => {
    const values = reader.symbols.member(declarations, name).filter(givesValue);
    if (values.length === 0) return [];
    reader.renewBudget();
    const value = readValue(values, reader, depth + 1);
    const fitsField = value.kind === "value" || (value.role !== "constructor" && !value.overloads);
    return [{ name, type: fitsField ? value.type : DYNAMIC }];
  });
  return { kind: "value", type: { kind: "object", fields } };
}

/** What a function of another language is known by that its declarations do not say. */
function originalTraits(
  { name, scope }: Declaration,
  reader: TypeReader,
): Pick<FunctionExport, "role" | "origin" | "dimensions"> {
  const exports = reader.definitions
    .borrowFrom(scope.file.path)
    .flatMap((each) => (each.language === "typescript" ? [] : each.exports));
  const original = exports.find((each) => each.kind === "function" && each.name === name);
  if (original?.kind !== "function") return {};
  const { role, origin, dimensions } = original;
  return { ...(role && { role }), ...(origin && { origin }), ...(dimensions && { dimensions }) };
}
