// Modules of other languages, reached through their interfaces.
import { describeFunction, js, mark, snakeCase } from "@pkg/compiler";
import type * as ES from "estree";
import { signaturesOf } from "../check/calls.ts";
import type { ForeignExport, ForeignModule } from "../check/model.ts";
import { usableExports } from "../check/names.ts";
import type { Emitter } from "./emitter.ts";

function help(emitter: Emitter, name: string, ...args: ES.Expression[]): ES.Expression {
  return js.call(emitter.support(name, "tya-foreign"), args);
}

/** The object that has a member which the interface does not list. */
export function holderOf(module: ForeignModule, name: string, emitter: Emitter): ES.Expression {
  const holder = help(emitter, "exporterOf", js.id(module.jsName), js.literal(name));
  return mark(holder, { standsFor: [js.member(js.id(module.jsName), name)] });
}

export function callUntyped(module: ForeignModule, args: ES.Expression[], emitter: Emitter): ES.Expression {
  return help(emitter, "callValue", defaultOf(module, emitter), js.literal(module.name), ...args);
}

function defaultOf({ jsName }: ForeignModule, emitter: Emitter): ES.Expression {
  const exported = help(emitter, "commonJsDefault", js.id(jsName));
  return mark(exported, { standsFor: [js.member(js.id(jsName), "default")] });
}

function rawExport(module: ForeignModule, foreign: ForeignExport, emitter: Emitter): ES.Expression {
  const namespace = js.id(module.jsName);
  const name = (foreign.kind === "function" && foreign.binding) || foreign.name;
  if (!module.interface.commonjs) return js.member(namespace, name);
  if (name === "default") return defaultOf(module, emitter);
  return js.member(holderOf(module, name, emitter), name);
}

/** A function is wrapped once, in a constant, so that its arguments are checked however it is called. */
export function foreignExport(
  module: ForeignModule,
  foreign: ForeignExport,
  emitter: Emitter,
): ES.Expression {
  const known = emitter.foreignNames.get(foreign);
  if (known !== undefined) return js.id(known);
  const raw = rawExport(module, foreign, emitter);
  const signatures = signaturesOf(foreign);
  if (signatures.length === 0) return js.call(emitter.support("settled"), [raw]);
  const callee = {
    name: foreign.name === "default" ? module.name : foreign.name,
    signatures,
    constructs: foreign.kind === "function" && foreign.role === "constructor",
  };
  const description = describeFunction(callee, module.interface.types);
  const name = emitter.freshName("foreign");
  emitter.foreignNames.set(foreign, name);
  const typed = help(emitter, "typed", raw, js.json(description));
  emitter.constants.push(js.declare("const", name, mark(typed, { standsFor: [raw] })));
  return js.id(name);
}

/** The module as a value: a dictionary of what Tya may use of it. */
export function foreignModule(module: ForeignModule, emitter: Emitter): ES.Expression {
  if (module.interface.open) return js.object([js.spread(js.id(module.jsName))]);
  const exports = usableExports(module).filter(
    (each) => each.kind === "value" || each.approval === undefined,
  );
  return js.object(
    exports.map((each) => js.property(snakeCase(each.name), foreignExport(module, each, emitter))),
  );
}
