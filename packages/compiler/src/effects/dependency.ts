// What a package takes on from one of its dependencies.

import { sortedEntries } from "@pkg/data";
import { UNKNOWN_EFFECT } from "@pkg/manifest";
import type { ResolvedPackage } from "@pkg/resolver";
import type { Compilation } from "../compile/compilation.ts";
import type { InferredEffects, ModuleInterface, ValueEffects } from "../interface/model.ts";
import { isPython, PYTHON_EFFECT } from "../python/interface.ts";
import { effectNames, type Holding, type ModuleEffects, namespaceOf, sourcesOf } from "./holding.ts";
import { declaredEffects, pythonGrants } from "./stdlib.ts";

const WHOLE_MODULE = "*";

export interface Dependency extends ModuleEffects {
  /** Nothing says what its exports do, so each one that is taken is `unknown`. */
  readonly isOpaque: boolean;
  /** The export that compiled code means by these names, or `*`. */
  symbolOf(names: readonly string[]): string;
}

export function dependencyOf(
  target: ResolvedPackage,
  shown: ModuleInterface | undefined,
  compilation: Compilation,
): Dependency {
  const inferred = shown && believedEffects(target, shown, compilation);
  const symbolOf = symbolFinder(shown);
  const through = (effects: readonly string[], names: readonly string[]): Holding["sources"] => {
    const symbol = symbolOf(names);
    return sourcesOf(effects, { dependency: target.name, ...(symbol !== WHOLE_MODULE && { symbol }) });
  };
  if (inferred === undefined) {
    const sources = through([UNKNOWN_EFFECT], []);
    return { isOpaque: true, symbolOf, onImport: sources, exports: { sources } };
  }
  const holdingOf = ({ effects, members }: ValueEffects, names: readonly string[]): Holding => ({
    sources: through(effects, names),
    members:
      members &&
      new Map(Object.entries(members).map(([name, each]) => [name, holdingOf(each, [...names, name])])),
  });
  const bindings = Object.entries(inferred.bindings).map(
    ([name, each]) => [name, holdingOf(each, [name])] as const,
  );
  return {
    isOpaque: false,
    symbolOf,
    onImport: through(inferred.onImport, []),
    exports: namespaceOf(new Map(bindings)),
  };
}

function believedEffects(
  target: ResolvedPackage,
  shown: ModuleInterface,
  { scope, languages }: Compilation,
): InferredEffects | undefined {
  if (!target.stdlib) return shown.language === languages.batch.language ? undefined : shown.inferred;
  const grants = isPython(target) ? pythonGrants(scope.manifest?.python) : [];
  const bindings = Array.from(declaredEffects(shown), ([name, effects]) => [
    name,
    { effects: effects.includes(PYTHON_EFFECT) ? [...effects, ...grants] : effects },
  ]);
  return { onImport: [], bindings: Object.fromEntries(bindings) };
}

export function symbolFinder(shown: ModuleInterface | undefined): Dependency["symbolOf"] {
  const symbols = new Map(exportsByBinding(shown).map(({ binding, name }) => [binding, name]));
  // As in `cyrus$Cart$total`. With a number in place of the path, it is a module that is passed on.
  const ownKind = `${shown?.language}$`;
  return ([first, second]) => {
    if (first === undefined) return WHOLE_MODULE;
    // A name with `$` is a compiler's own, such as the object through which a language imports its own kind.
    if (first.startsWith("$") && !symbols.has(first)) return second ?? WHOLE_MODULE;
    if (symbols.has(first) || !first.startsWith(ownKind)) return symbols.get(first) ?? first;
    const path = first.slice(ownKind.length);
    return /^\d/.test(path) ? WHOLE_MODULE : path.replaceAll("$", ".");
  };
}

export interface BoundExport {
  /** `Type.name` for a method. */
  readonly name: string;
  readonly binding: string;
  readonly approval?: string;
}

/** The functions, values and methods of an interface, with the names that its JavaScript exports them by. */
export function exportsByBinding(shown: ModuleInterface | undefined): BoundExport[] {
  const methods = Object.values(shown?.types ?? {}).flatMap(({ name: owner, methods = [] }) =>
    methods.map(({ name, binding = name, approval }) => ({ name: `${owner}.${name}`, binding, approval })),
  );
  const named = (shown?.exports ?? []).flatMap((each): BoundExport[] => {
    if (each.kind === "value") return [{ name: each.name, binding: each.name }];
    if (each.kind !== "function") return [];
    return [{ name: each.name, binding: each.binding ?? each.name, approval: each.approval }];
  });
  return [...methods, ...named];
}

/** As interface.json has them: names alone, down to the members of each export. */
export function toInferred({ onImport, exports }: ModuleEffects): InferredEffects {
  const sorted = (members: Holding["members"]): [string, Holding][] => sortedEntries(members ?? []);
  const describe = ({ sources, members }: Holding): ValueEffects => {
    const listed = sources.size === 0 ? [] : sorted(members);
    const described = listed.map(([name, member]) => [name, { effects: effectNames(member.sources) }]);
    return {
      effects: effectNames(sources),
      ...(listed.length > 0 && { members: Object.fromEntries(described) }),
    };
  };
  const bindings = exports.sources.size === 0 ? [] : sorted(exports.members);
  return {
    onImport: effectNames(onImport),
    bindings: Object.fromEntries(bindings.map(([name, holding]) => [name, describe(holding)])),
  };
}
