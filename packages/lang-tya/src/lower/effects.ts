// Tells the core what the built-ins and the standard modules do, where the lowered code uses them.
import { js, mark } from "@pkg/compiler";
import type * as ES from "estree";
import type { Module } from "../check/model.ts";
import { BUILTINS, type Builtin, type StandardModule } from "../library.ts";
import type { MemberAccess } from "../syntax/ast.ts";
import type { Emitter } from "./emitter.ts";

type ImportedStandard = Module & { kind: "standard-module" };

/** The export of @stdlib/http behind each member of net/http, where that is not its name in camelCase. */
const HTTP_EXPORTS: ReadonlyMap<string, string> = new Map([
  ["Client", "request"],
  ["head", "request"],
]);

/** The name under which a standard module's @stdlib package is imported. */
export function libraryName({ jsName }: Module): string {
  return `$library_${jsName}`;
}

export function markBuiltin(lowered: ES.Expression, { effects }: Builtin): ES.Expression {
  return effects.length > 0 ? mark(lowered, { performs: effects }) : lowered;
}

/** `members` are read from the module at once, so that what its others do is out of reach. */
export function markStandard(
  lowered: ES.Expression,
  module: ImportedStandard,
  [first, second]: readonly string[] = [],
): ES.Expression {
  const { standard, request } = module.link;
  if (request === undefined)
    return mark(lowered, { performs: effectsOfMember(standard, second), standsFor: [] });
  const library = js.id(libraryName(module));
  if (first === undefined) return mark(lowered, { standsFor: [library] });
  const exported =
    HTTP_EXPORTS.get(first) ?? first.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return mark(lowered, { standsFor: [js.member(library, exported)] });
}

/** Narrows the receiver of `http.get` or `file.File.read`. */
export function markReceiver(lowered: ES.Expression, access: MemberAccess, emitter: Emitter): ES.Expression {
  const { target, name } = access;
  const [owner, members] =
    target.kind === "member" ? [target.target, [target.name.text, name.text]] : [target, [name.text]];
  const module = emitter.meaningOf(owner);
  return module?.kind === "standard-module" ? markStandard(lowered, module, members) : lowered;
}

/** A static member of a standard module's class does what the built-in for it does. */
function effectsOfMember(standard: StandardModule | undefined, name: string | undefined): readonly string[] {
  if (standard === undefined || standard.pureMembers.includes(name ?? "")) return [];
  const builtins = [...BUILTINS.values()].filter(({ entry }) => entry === standard.entry);
  return (
    builtins.find(({ member }) => member === name)?.effects ??
    [standard, ...builtins].flatMap(({ effects }) => effects)
  );
}
