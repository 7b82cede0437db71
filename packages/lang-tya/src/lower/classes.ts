import { js, mark } from "@pkg/compiler";
import type * as ES from "estree";
import type { OwnType } from "../check/model.ts";
import type { ClassMember, TypeDeclaration } from "../syntax/ast.ts";
import { type Emitter, NIL, THIS } from "./emitter.ts";
import { lowerExpression } from "./expressions.ts";
import { storedName } from "./members.ts";

/** Unlike an arrow, it has a `this` of its own. */
function withReceiver({ params, body, async }: ES.ArrowFunctionExpression): ES.FunctionExpression {
  return { type: "FunctionExpression", params, body: body as ES.BlockStatement, async };
}

function lowerValue(type: OwnType, member: ClassMember, emitter: Emitter): ES.Expression {
  const place = { source: type.source, within: { type, member } };
  return emitter.inPlace(place, () => lowerExpression(member.value, emitter));
}

function assignFields(type: OwnType, isStatic: boolean, emitter: Emitter): ES.Statement[] {
  const owner = isStatic ? js.id(type.jsName) : THIS;
  return type.declaration.members
    .filter((member) => member.isStatic === isStatic && member.value.kind !== "function")
    .map((member) =>
      js.statement(js.assign(js.member(owner, storedName(member)), lowerValue(type, member, emitter))),
    );
}

/** A class exists from the start of its module, and its static fields are set where it is written. */
export function defineClass(type: OwnType, emitter: Emitter): ES.Statement {
  const { declaration, source } = type;
  const table = (members: readonly ClassMember[]): ES.Expression => {
    const properties = members.map((member) => {
      if (member.value.kind !== "function") return js.property(storedName(member), NIL);
      const method = lowerValue(type, member, emitter) as ES.ArrowFunctionExpression;
      return js.property(storedName(member), withReceiver(method));
    });
    return js.object(properties);
  };
  const concrete = declaration.members.filter((member) => !member.isAbstract);
  const methods = concrete.filter(({ isStatic, value }) => !isStatic && value.kind === "function");
  const fields = emitter.inFrame({ source, canWait: false }, () => assignFields(type, false, emitter));
  const { parent } = declaration;
  const parentValue = parent && emitter.inPlace({ source }, () => lowerExpression(parent, emitter));
  const definition = js.object([
    js.property("name", js.literal(declaration.name.text)),
    ...(parentValue ? [js.property("parent", parentValue)] : []),
    ...(fields.length > 0 ? [js.property("fields", withReceiver(js.arrow([], fields)))] : []),
    js.property("methods", table(methods)),
    js.property("statics", table(concrete.filter(({ isStatic }) => isStatic))),
  ]);
  const defined = js.call(emitter.support("defineClass", "tya-classes"), [definition]);
  return js.declare("const", type.jsName, mark(defined, { onlyBuilds: true }));
}

export function lowerStaticFields(declaration: TypeDeclaration, emitter: Emitter): ES.Statement[] {
  const type = emitter.checked.types.find((each) => each.declaration === declaration);
  return type ? assignFields(type, true, emitter) : [];
}
