import { typeId } from "@pkg/compiler";
import { sortedEntries } from "@pkg/data";
import { didYouMean, nearest, quote } from "@pkg/diagnostics";
import { BUILT_IN_EFFECTS, expectedValue, KNOWN_DIMENSIONS, SCALES } from "../effects/dimensions.ts";
import type { Dimension, Name, QualifiedName } from "../syntax/ast.ts";
import { checkDistinct } from "./declare-types.ts";
import type { ModuleScope } from "./module-scope.ts";

export function declareEffects(scope: ModuleScope): void {
  for (const { name, dimensions } of scope.module.effects) {
    checkDistinct(scope, dimensions, "dimension");
    const valid = dimensions.filter((dimension) => checkDimension(scope, name, dimension));
    const entries = valid.map((each) => [each.name.text, each.value.value] as const);
    const id = typeId(scope.context.module, name.text);
    scope.effects.set(id, { name: name.text, dimensions: Object.fromEntries(sortedEntries(entries)) });
    scope.define(name, "effect", id);
  }
}

function checkDimension({ reporter }: ModuleScope, effect: Name, { name, value }: Dimension): boolean {
  const expected = expectedValue(name.text, value.value);
  if (expected) {
    reporter.error("invalid-dimension", value, {
      message: `the ${name.text} of ${quote(effect.text)} must be ${expected}`,
    });
    return false;
  }
  // Names of the user's own are allowed, but a slip here would quietly switch off a budget or an approval.
  const [at, word, known] =
    name.text === "trust"
      ? [value, String(value.value), SCALES.get("trust") ?? []]
      : [name, name.text, KNOWN_DIMENSIONS];
  if (!known.includes(word) && nearest(word, known)) {
    reporter.warn("invalid-dimension", at, {
      message: `${quote(word)} has no built-in meaning`,
      hint: didYouMean(word, known),
    });
  }
  return true;
}

/** The ids of the effects in a `uses` row. */
export function resolveRow(scope: ModuleScope, row: readonly QualifiedName[]): string[] {
  const ids = row.flatMap((path) => {
    const { qualifier, name } = path;
    const text = qualifier ? `${qualifier.text}.${name.text}` : name.text;
    if (BUILT_IN_EFFECTS.includes(text)) return [scope.names.get(text)?.effect ?? text];
    const meanings = scope.lookUp(path);
    if (meanings?.effect !== undefined) return [meanings.effect];
    if (meanings === undefined) return [];
    // Each package has its own, so the name may stand for several.
    const ambient = [...scope.effects].filter(([, effect]) => effect.ambient && effect.name === text);
    if (ambient.length > 0) return ambient.map(([id]) => id);
    const hint =
      scope.suggest(text, "effect", BUILT_IN_EFFECTS) ?? `declare it with ${quote(`effect ${name.text}:`)}`;
    scope.reporter.error("unknown-effect", path, { message: `unknown effect ${quote(text)}`, hint });
    return [];
  });
  return [...new Set(ids)];
}
