import { plural, quote } from "@pkg/diagnostics";
import type { TypeRef } from "../syntax/ast.ts";
import {
  functionOf,
  listOf,
  mapOf,
  optionOf,
  PRIMITIVES_BY_NAME,
  resultOf,
  type Type,
  UNKNOWN,
} from "../types/model.ts";
import type { ModuleScope } from "./module-scope.ts";

const GENERICS: ReadonlyMap<string, { readonly example: string; readonly make: (...args: Type[]) => Type }> =
  new Map([
    ["List", { example: "List<Int>", make: listOf }],
    ["Map", { example: "Map<String, Int>", make: mapOf }],
    ["Option", { example: "Option<Int>", make: optionOf }],
    ["Result", { example: "Result<Int, String>", make: resultOf }],
  ]);

const LEFT_FOR_LATER: ReadonlySet<string> = new Set(
  "Decimal Grounded Partial ResumeToken Stream Tainted TraceId Upload Weak".split(" "),
);

export function resolveType(scope: ModuleScope, reference: TypeRef): Type {
  if (reference.kind === "function") {
    const parameters = reference.parameters.map((each) => resolveType(scope, each));
    return functionOf(parameters, resolveType(scope, reference.result));
  }
  const { path, args } = reference;
  const { reporter } = scope;
  const { text } = path.name;
  const meanings = scope.lookUp(path);
  if (meanings === undefined) return UNKNOWN;
  const type = meanings.type ?? (path.qualifier ? undefined : PRIMITIVES_BY_NAME.get(text));
  if (type) {
    if (args.length > 0)
      reporter.error("argument-count", reference, { message: `${quote(text)} takes no type arguments` });
    return type;
  }
  const generic = path.qualifier ? undefined : GENERICS.get(text);
  if (generic?.make.length === args.length)
    return generic.make(...args.map((each) => resolveType(scope, each)));
  if (generic) {
    const message = `${quote(text)} takes ${plural(generic.make.length, "type argument")}`;
    reporter.error("argument-count", reference, { message, hint: `write it like ${quote(generic.example)}` });
  } else if (LEFT_FOR_LATER.has(text)) {
    reporter.error("corvid-unsupported", path, { message: `the type ${quote(text)} is not supported` });
  } else {
    const hint = scope.suggest(text, "type", [...PRIMITIVES_BY_NAME.keys(), ...GENERICS.keys()]);
    reporter.error("unknown-type", path, { message: `unknown type ${quote(reporter.excerpt(path))}`, hint });
  }
  return UNKNOWN;
}
