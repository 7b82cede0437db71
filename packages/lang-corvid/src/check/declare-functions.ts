import { typeId } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { newBehavior } from "../effects/behavior.ts";
import { demandsApproval } from "../effects/dimensions.ts";
import type { Definition } from "../ir.ts";
import type { FunctionDeclaration, QualifiedName } from "../syntax/ast.ts";
import { wouldFit } from "../types/fit.ts";
import {
  DYNAMIC,
  type FunctionType,
  type NamedType,
  resolve,
  type Type,
  UNIT,
  variable,
} from "../types/model.ts";
import { pascalCase } from "../types/names.ts";
import { ALWAYS_WAITS, undecided } from "../types/waiting.ts";
import { resolveRow } from "./declare-effects.ts";
import { admitWaiting, checkDistinct } from "./declare-types.ts";
import type { ModuleScope } from "./module-scope.ts";
import { resolveType } from "./resolve-type.ts";
import type { LocalFunction } from "./symbols.ts";

export function declareFunctions(scope: ModuleScope): void {
  for (const declaration of scope.module.functions) {
    const declared = declareFunction(scope, declaration);
    const { name, role } = declaration;
    scope.functions.push(declared);
    if (declared.owner) attachMethod(scope, declared, declared.owner);
    else if (role !== "test" && role !== "mock" && !declaration.owner) scope.define(name, "value", declared);
    if (declared.approval && !declaration.owner)
      scope.define({ ...name, text: declared.approval }, "approval", declared);
  }
  const tests = scope.module.functions.filter(({ role }) => role === "test");
  checkDistinct(scope, tests, "test name");
}

function declareFunction(scope: ModuleScope, declaration: FunctionDeclaration): LocalFunction {
  const { role } = declaration;
  const name = declaration.name.text;
  const owner = declaration.owner && resolveOwner(scope, declaration.owner);
  const type = signatureOf(scope, declaration);
  const row = resolveRow(scope, declaration.uses);
  checkForm(scope, declaration);
  const hasHighTrust = row.some((id) => {
    const effect = scope.effects.get(id);
    return effect !== undefined && demandsApproval(effect);
  });
  const path = owner ? `${owner.name}.${name}` : name;
  const behavior = newBehavior(path, row);
  const definition: Definition = {
    name: role === "test" || role === "mock" ? `${role}$${scope.functions.length}` : path.replace(".", "$"),
    at: declaration.name.start,
    parameters: [],
    body: [],
    waiting: type.waiting,
    isHot: false,
    behavior,
  };
  return {
    kind: "callable",
    name,
    role,
    signatures: [type],
    approval: role === "tool" && (declaration.dangerous || hasHighTrust) ? pascalCase(name) : undefined,
    origin: role === "tool" || role === "prompt" ? typeId(scope.context.module, path) : undefined,
    behavior,
    reference: { kind: "function", type, at: definition.at, definition },
    declaration,
    type,
    definition,
    owner,
  };
}

function signatureOf(scope: ModuleScope, declaration: FunctionDeclaration): FunctionType {
  const { role, visibility } = declaration;
  checkDistinct(scope, declaration.parameters, "parameter");
  const parameters = declaration.parameters.map(({ name, type }) => ({
    name: name.text,
    type: resolveType(scope, type),
  }));
  if (visibility !== "private" && role !== "fn") for (const { type } of parameters) admitWaiting(type);
  const waiting = role === "tool" || role === "prompt" ? ALWAYS_WAITS : undecided();
  return { kind: "function", parameters, result: resultOf(scope, declaration), waiting };
}

function resultOf(scope: ModuleScope, { result, role, body }: FunctionDeclaration): Type {
  if (result) return resolveType(scope, result);
  if (role === "test") return UNIT;
  return body === undefined ? DYNAMIC : variable();
}

function checkForm({ reporter }: ModuleScope, declaration: FunctionDeclaration): void {
  const { name, role } = declaration;
  if (declaration.dangerous && role !== "tool") {
    const hint = "mark the tool that it calls";
    reporter.error("invalid-declaration", name, { message: "only a tool can be `dangerous`", hint });
  }
  if (role === "test" && (declaration.parameters.length > 0 || declaration.result)) {
    const hint = "put shared values in a `fixture`";
    reporter.error("invalid-declaration", name, { message: "a test has no parameters and no result", hint });
  }
}

function resolveOwner(scope: ModuleScope, path: QualifiedName): NamedType | undefined {
  const { start, end } = path;
  const isDeclared = path.qualifier !== undefined || scope.names.get(path.name.text)?.type !== undefined;
  const isGeneric = !isDeclared && ["List", "Map", "Option", "Result"].includes(path.name.text);
  const type = isGeneric
    ? DYNAMIC
    : resolve(resolveType(scope, { kind: "named", path, args: [], start, end }));
  if (type.kind === "record" || type.kind === "sum") return type;
  if (type.kind !== "unknown") {
    const message = "only a record or a sum can be extended";
    scope.reporter.error("invalid-declaration", path, { message, hint: "write a `fn` that takes the value" });
  }
  return undefined;
}

function attachMethod(scope: ModuleScope, method: LocalFunction, owner: NamedType): void {
  const { reporter } = scope;
  const { name, visibility } = method.declaration;
  const methods = scope.methodsOf(owner);
  const [receiver] = method.type.parameters;
  if (receiver === undefined || wouldFit(owner, receiver.type) !== "same") {
    const message = `the first parameter of the method ${quote(name.text)} must be the ${quote(owner.name)} itself`;
    reporter.error("invalid-declaration", name, { message });
  } else if (
    methods.has(name.text) ||
    (owner.kind === "record" && owner.fields.some((field) => field.name === name.text))
  ) {
    reporter.error("duplicate-name", name, {
      message: `${quote(owner.name)} already has a ${quote(name.text)}`,
    });
  } else methods.set(name.text, method);
  if (visibility !== "private" && scope.types.definitions.has(owner.id ?? "")) {
    const message = `a method of the imported type ${quote(owner.name)} cannot be \`public\``;
    reporter.error("invalid-declaration", name, {
      message,
      hint: "move it to the module that declares the type",
    });
  }
}
