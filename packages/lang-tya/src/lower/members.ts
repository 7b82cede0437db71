import { js } from "@pkg/compiler";
import { groupBy } from "@pkg/data";
import type * as ES from "estree";
import { CONSTRUCTOR } from "../check/model.ts";
import type { ClassMember, MemberAccess, TypeDeclaration } from "../syntax/ast.ts";
import { markReceiver } from "./effects.ts";
import type { Emitter } from "./emitter.ts";
import { lowerExpression } from "./expressions.ts";
import { holderOf } from "./foreign.ts";

/** As the run-time support marks the key of a private member. */
const PRIVATE = "#";

export function storedName({ name, isPrivate }: ClassMember): string {
  return isPrivate && name.text !== CONSTRUCTOR ? PRIVATE + name.text : name.text;
}

const privateByClass = new WeakMap<TypeDeclaration, Map<string, ClassMember[]>>();

/** By stored name. */
function privateMembers(declaration: TypeDeclaration): ReadonlyMap<string, readonly ClassMember[]> {
  let found = privateByClass.get(declaration);
  if (found) return found;
  const members = declaration.members.filter(({ isPrivate }) => isPrivate);
  found = groupBy(members, storedName);
  privateByClass.set(declaration, found);
  return found;
}

/** The key of a member: a string, unless only the running program can tell whether it is the private one. */
function keyOf({ target, name }: MemberAccess, receiver: ES.Expression, emitter: Emitter): ES.Expression {
  const type = emitter.frame.within?.type;
  const hidden = type && privateMembers(type.declaration).get(PRIVATE + name.text);
  if (type === undefined || hidden === undefined) return js.literal(name.text);
  if (target.kind !== "self" && target.kind !== "own-class") {
    return emitter.help(name, "keyWithin", js.id(type.jsName), receiver, js.literal(name.text));
  }
  const isPrivate = hidden.some(({ isStatic }) => isStatic === (target.kind === "own-class"));
  return js.literal(isPrivate ? PRIVATE + name.text : name.text);
}

function lowerReceiver(access: MemberAccess, emitter: Emitter): ES.Expression {
  const { target, name } = access;
  const owner = emitter.meaningOf(target);
  return owner?.kind === "foreign-module"
    ? holderOf(owner, name.text, emitter)
    : markReceiver(lowerExpression(target, emitter), access, emitter);
}

function propertyOf(receiver: ES.Expression, key: ES.Expression): ES.MemberExpression {
  return key.type === "Literal" ? js.member(receiver, String(key.value)) : js.index(receiver, key);
}

/** Reads the property at the place of use, where V8 caches the lookup, and has `helper` judge the result. */
export function lookUp(
  access: MemberAccess,
  helper: string,
  emitter: Emitter,
  use: (found: ES.Expression, receiver: ES.Expression) => ES.Expression = (found) => found,
): ES.Expression {
  return emitter.once(lowerReceiver(access, emitter), (first, receiver) => {
    const key = keyOf(access, receiver, emitter);
    const read: ES.Expression = {
      type: "ChainExpression",
      expression: { ...propertyOf(receiver, key), optional: true },
    };
    return use(emitter.help(access.name, helper, first, read, key), receiver);
  });
}

export function lowerMember(access: MemberAccess, emitter: Emitter): ES.Expression {
  return lookUp(access, access.target.kind === "self" ? "field" : "member", emitter);
}

export function assignMember(access: MemberAccess, value: ES.Expression, emitter: Emitter): ES.Expression {
  if (emitter.meaningOf(access))
    return js.assign(lowerExpression(access, emitter) as ES.MemberExpression, value);
  const isOwn = access.target.kind === "self" || access.target.kind === "own-class";
  const target = lowerExpression(access.target, emitter);
  if (isOwn) return js.assign(propertyOf(target, keyOf(access, target, emitter)), value);
  return emitter.once(target, (first, receiver) =>
    emitter.help(access.name, "setMember", first, keyOf(access, receiver, emitter), value),
  );
}
