import { quote } from "@pkg/diagnostics";
import { checkClassName, checkSnakeCase, isPrivateName, toSnakeCase } from "../naming.ts";
import type { ClassMember, Node, TypeDeclaration } from "../syntax/ast.ts";
import { checkExpression, checkFunction, notePredicate } from "./expressions.ts";
import { CONSTRUCTOR, findMember, type OwnType } from "./model.ts";
import type { ClassPlace, Scope } from "./scope.ts";

export function checkTypeBody(type: OwnType, scope: Scope): void {
  const { declaration } = type;
  const { reporter } = scope;
  checkClassName(declaration.name, declaration.kind === "class" ? "a class" : "an interface", reporter);
  if (declaration.isAbstract && declaration.isFinal) {
    reporter.error("tya-class", declaration, { message: "a class cannot be both abstract and final" });
  }
  const seen = new Set<string>();
  for (const member of declaration.members) {
    const slot = `${member.isStatic} ${member.name.text}`;
    if (seen.has(slot)) {
      const message = `${quote(declaration.name.text)} already has a member ${quote(member.name.text)}`;
      reporter.error("duplicate-name", member.name, { message });
    }
    seen.add(slot);
    checkMemberName(member, scope);
    checkModifiers(member, declaration, scope);
    if (!member.isAbstract) checkMemberValue({ type, member, superCalls: [] }, scope);
  }
}

function checkMemberName({ name, value, isStatic }: ClassMember, { reporter }: Scope): void {
  const isMethod = value.kind === "function";
  if (isMethod && !isStatic && /^_?init$/.test(name.text)) {
    const message = `the constructor is not named ${quote(name.text)}`;
    reporter.error("tya-naming", name, { message, hint: `rename it to ${quote(CONSTRUCTOR)}` });
  } else if (isPrivateName(name.text)) {
    reporter.error("tya-naming", name, {
      message: `${quote(name.text)} is not a valid name for a member of a class`,
      cause: "a leading `_` marks privacy in a module, but not in a class",
      hint: `write ${quote(`private ${toSnakeCase(name.text)}`)}`,
    });
  } else
    checkSnakeCase(name, { role: isMethod ? "a method" : "a field", mayBePredicate: isMethod }, reporter);
}

function checkModifiers(member: ClassMember, owner: TypeDeclaration, { reporter }: Scope): void {
  const { name, value, isAbstract, isOverride, isStatic } = member;
  const refuse = (problem: string, hint: string): void =>
    reporter.error("tya-class", name, { message: `${quote(name.text)} ${problem}`, hint });
  if (isAbstract && owner.kind === "class" && !owner.isAbstract) {
    refuse("is abstract, but its class is not", `write ${quote(`abstract class ${owner.name.text}`)}`);
  } else if (isOverride && (isAbstract || value.kind !== "function")) {
    refuse("is not a method with a body", "remove `override`");
  } else if (isStatic ? name.text === "prototype" : name.text === "class_name") {
    refuse("is a member that every class has already", "choose another name");
  }
}

function checkMemberValue(place: ClassPlace, outer: Scope): void {
  const { name, value, isStatic } = place.member;
  const scope = outer.child({ place });
  if (value.kind !== "function") {
    const routine = isStatic ? scope.routine : { waits: false, cannotWait: "the default of a field" };
    checkExpression(value, scope.child({ routine }));
    return;
  }
  const isConstructor = name.text === CONSTRUCTOR && !isStatic;
  notePredicate(name, value, scope);
  checkFunction(value, scope, isConstructor ? "a constructor" : undefined);
  if (isConstructor) checkConstructorChain(place, scope);
}

function checkConstructorChain(
  { type, member, superCalls, firstUse }: ClassPlace,
  { reporter }: Scope,
): void {
  const refuse = (at: Node, message: string, hint: string): void =>
    reporter.error("tya-class", at, { message, hint });
  const [first, second] = superCalls;
  const inherited = findMember(type.parent, CONSTRUCTOR, false);
  if (second) refuse(second, "a constructor calls `super` only once", "remove this call");
  else if (first && firstUse && firstUse.start < first.end) {
    refuse(firstUse, "the object is not ready before `super(…)`", "call `super` first");
  } else if (first === undefined && inherited?.parameters && !inherited.isPrivate) {
    const message = `this constructor must call that of ${quote(inherited.owner)}`;
    refuse(member.name, message, `add ${quote(`super(${inherited.parameters.join(", ")})`)}`);
  }
}
