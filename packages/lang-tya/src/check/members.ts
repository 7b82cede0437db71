import { quote } from "@pkg/diagnostics";
import { checkSnakeCase } from "../naming.ts";
import type { Expression, MemberAccess } from "../syntax/ast.ts";
import { checkExpression } from "./expressions.ts";
import { findMember, type Meaning, type TypeInfo, typeInfoOf } from "./model.ts";
import { isModule, resolveMember } from "./names.ts";
import type { Scope } from "./scope.ts";

interface Receiver {
  readonly type: TypeInfo | undefined;
  readonly isStatic: boolean;
}

export function checkMember(access: MemberAccess, scope: Scope): Meaning | undefined {
  const owner = checkExpression(access.target, scope);
  if (isModule(owner)) {
    const meaning = resolveMember(owner, access.name, scope);
    if (meaning) scope.findings.meanings.set(access, meaning);
    return meaning;
  }
  checkDotOnData(access, scope);
  checkPrivacy(access, scope);
  return undefined;
}

/** The expression itself, or the one value that its variable has been given so far. */
function knownValue(expression: Expression, { findings }: Scope): Expression | undefined {
  const meaning = findings.meanings.get(expression);
  if (meaning?.kind !== "variable") return expression;
  return meaning.values.length === 1 ? meaning.values[0] : undefined;
}

function receiverOf(target: Expression, scope: Scope): Receiver {
  const { meanings } = scope.findings;
  if (target.kind === "self" || target.kind === "own-class") {
    return { type: scope.place?.type.info, isStatic: target.kind === "own-class" };
  }
  const value = knownValue(target, scope);
  if (value?.kind === "call") return { type: typeInfoOf(meanings.get(value.callee)), isStatic: false };
  return { type: typeInfoOf(meanings.get(target)), isStatic: true };
}

function checkDotOnData({ target, name }: MemberAccess, scope: Scope): void {
  const value = knownValue(target, scope);
  const isData = value?.kind === "dict" && !value.entries.some((entry) => entry.value.kind === "function");
  if (!isData && value?.kind !== "array") return;
  const written = scope.reporter.excerpt(target);
  scope.reporter.error("unknown-member", name, {
    message: `${isData ? "a dictionary" : "an array"} has no members to reach with \`.\``,
    hint: isData
      ? `write ${quote(`${written}["${name.text}"]`)}`
      : `use a function, such as \`len(${written})\``,
  });
}

function checkPrivacy({ target, name }: MemberAccess, scope: Scope): void {
  const { type, isStatic } = receiverOf(target, scope);
  const member = findMember(type, name.text, isStatic);
  if (!member?.isPrivate || member.owner === scope.place?.type.declaration.name.text) return;
  scope.reporter.error("tya-private", name, {
    message: `${quote(name.text)} is private to the class ${quote(member.owner)}`,
    hint: "reach it through a public method, or remove `private`",
  });
}

export function checkMemberAssignment(access: MemberAccess, scope: Scope): void {
  const { name, target } = access;
  const { reporter, findings } = scope;
  const meaning = checkMember(access, scope);
  const { type, isStatic } = receiverOf(target, scope);
  const readOnly = type && isStatic ? ["name", "parent", "class", "class_name"] : ["class", "class_name"];
  const isFixed =
    meaning?.kind === "foreign-member" ||
    typeInfoOf(meaning) !== undefined ||
    findings.meanings.get(target)?.kind === "foreign-module";
  if (readOnly.includes(name.text) || isFixed) {
    reporter.error("tya-reassignment", name, {
      message: `${quote(name.text)} can be read, but not assigned to`,
    });
  } else if (target.kind === "self" || target.kind === "own-class") {
    checkSnakeCase(name, { role: "a field" }, reporter);
    if (target.kind === "self") scope.place?.type.assignedFields.add(name.text);
  }
}
