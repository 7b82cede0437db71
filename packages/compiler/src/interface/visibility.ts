import { compareText } from "@pkg/data";
import { type Diagnostic, quote } from "@pkg/diagnostics";
import type { ImportRequest } from "@pkg/resolver";
import type { Export, FunctionExport, ModuleInterface } from "./model.ts";
import { withReachableOnly } from "./reach.ts";

/** Who imports through a facade: other packages, or this package's modules in a language without `approve`. */
export type Audience = "public" | "guarded";

export interface View {
  readonly interface: ModuleInterface;
  /** What becomes of a module's own export names: a new name, or `undefined` for none. Others stay. */
  readonly bindings: ReadonlyMap<string, string | undefined>;
}

/** A tool that needs approval goes by a name that only a compiler, which has checked the approval, asks for. */
const GUARDED_PREFIX = "$approved$";

export function needsGuard(module: ModuleInterface): boolean {
  const methods = Object.values(module.types).flatMap((definition) => definition.methods ?? []);
  return [...module.exports, ...methods].some(
    (each) => each.kind === "function" && each.approval !== undefined,
  );
}

/** A module as an audience sees it, in an order that does not follow the source's. */
export function viewOf(module: ModuleInterface, audience: Audience): View {
  const bindings = new Map<string, string | undefined>();
  const shown = new Set<string>();
  const narrow = <T extends Export>(declared: readonly T[]): T[] =>
    declared.toSorted(byNameAndKind).flatMap((each) => {
      const visible = audience === "guarded" || each.visibility === "public";
      if (each.kind !== "function" && each.kind !== "value") return visible ? [each] : [];
      const binding = (each.kind === "function" && each.binding) || each.name;
      if (!visible) {
        if (!shown.has(binding)) bindings.set(binding, undefined);
        return [];
      }
      shown.add(binding);
      bindings.delete(binding);
      if (each.kind !== "function" || each.approval === undefined) return [each];
      bindings.set(binding, GUARDED_PREFIX + binding);
      return [{ ...each, binding: GUARDED_PREFIX + binding }];
    });
  const types = Object.entries(module.types).map(([id, definition]) => [
    id,
    definition.methods ? { ...definition, methods: narrow<FunctionExport>(definition.methods) } : definition,
  ]);
  const narrowed = { ...module, exports: narrow(module.exports), types: Object.fromEntries(types) };
  return { interface: withReachableOnly(narrowed), bindings };
}

function byNameAndKind(a: Export, b: Export): number {
  return compareText(a.name, b.name) || compareText(a.kind, b.kind);
}

/** For a language without `approve`: says why a tool is not there, where its checker would only miss it. */
export function checkImportedNames(request: ImportRequest, module: ModuleInterface): Diagnostic[] {
  return (request.names ?? []).flatMap(({ name, at }): Diagnostic[] => {
    const isGuarded = module.exports.some(
      (each) => each.name === name && each.kind === "function" && each.approval !== undefined,
    );
    if (!isGuarded) return [];
    return [
      {
        code: "needs-approval",
        message: `${quote(name)} needs approval, so this language cannot import it`,
        at,
        cause: "each call of it must follow an `approve`, which only Corvid can check",
        hint: `write a public Corvid agent that approves and calls ${quote(name)}, and import that`,
      },
    ];
  });
}
