import { type ImportRequest, js, mark } from "@pkg/compiler";
import type * as ES from "estree";
import type { Module } from "../check/model.ts";
import { libraryName } from "./effects.ts";
import type { Emitter } from "./emitter.ts";

/** The dictionary of a module's public members, which is what a Tya importer binds. */
export const MODULE_EXPORT = "$module";

type TopLevel = ES.Program["body"][number];

export function specifierOf(request: ImportRequest | undefined, emitter: Emitter): string {
  return (request && emitter.context.specifierOf(request)) ?? "";
}

export function lowerImport(module: Module, emitter: Emitter): TopLevel[] {
  if (module.kind === "own-module") return [];
  const { jsName } = module;
  const specifier = specifierOf(module.link.request, emitter);
  if (module.kind === "tya-module") return [js.importNames([[MODULE_EXPORT, jsName]], specifier)];
  if (module.kind === "foreign-module") return [js.importNamespace(jsName, specifier)];
  const entry = module.link.standard?.entry;
  if (module.link.request === undefined)
    return [js.declare("const", jsName, emitter.support("members", entry))];
  const library = libraryName(module);
  const meta: ES.Expression = { type: "MetaProperty", meta: js.id("import"), property: js.id("meta") };
  const url = js.call(js.member(meta, "resolve"), [js.literal(specifier)]);
  const members = js.call(emitter.support("membersOver", entry), [js.id(library), url]);
  // Each use of the module says what it takes from the library.
  return [
    js.importNamespace(library, specifier),
    js.declare("const", jsName, mark(members, { standsFor: [] })),
  ];
}
