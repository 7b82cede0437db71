import { type Symbol as Declared, SymbolFlags } from "typescript/async";
import type { DeclarationGraph } from "./declarations/graph.ts";
import type { TypedEntry } from "./entries/entries.ts";
import { breakingIf, finding } from "./findings.ts";
import { MAX_NAMESPACE_DEPTH } from "./limits.ts";
import { askBoth, gather, idOf, isComplete, mapPair, type Pair } from "./pair.ts";
import type { Place, Report } from "./report.ts";
import type { Tools } from "./types/walk.ts";

/** An export that both versions have. */
export interface KeptExport {
  readonly place: Place;
  readonly symbols: Pair<Declared>;
  readonly isValue: boolean;
  readonly isType: boolean;
}

interface Scope {
  readonly entry: string;
  /** The namespaces that lead here. */
  readonly names: readonly string[];
  readonly open: readonly string[];
  readonly tools: Tools;
  readonly report: Report;
}

/** Reports the exports that came and went, and gives those that stayed. */
export async function matchExports(
  { entry, loaders }: TypedEntry,
  modules: Pair<Declared>,
  { tools, report }: { tools: Tools; report: Report },
): Promise<KeptExport[]> {
  const [before, after] = await askBoth(modules, (module) => exportsOf(module, tools));
  if (loaders.includes("require") && before.assigned && !after.assigned && after.members.has("default")) {
    report.note({ entry }, [
      finding("breaking", "`require` now gives an object that holds the default export"),
    ]);
  }
  const open = before.assigned && after.assigned ? [idOf([before.assigned, after.assigned])] : [];
  return matchMembers([before.members, after.members], { entry, names: [], open, tools, report });
}

/** What `export =` assigns is the default export, and its members are the named ones. */
async function exportsOf(module: Declared, { graph, checker }: Tools) {
  const assignment = [...(await module.getExports()).values()].find(({ name }) => name === "export=");
  if (!assignment) return { members: await graph.membersOf(module), assigned: undefined };
  const assigned = await graph.targetOf(assignment);
  const isObject = assigned.flags & (SymbolFlags.Variable | SymbolFlags.Property);
  const properties = isObject ? await (await checker.getTypeOfSymbol(assigned)).getProperties() : [];
  const members = new Map<string, Declared>([
    ...properties.filter(({ name }) => !name.startsWith("__@")).map((each) => [each.name, each] as const),
    ...(await graph.membersOf(assigned)),
    ["default", assignment],
  ]);
  return { members, assigned };
}

function matchMembers(members: Pair<ReadonlyMap<string, Declared>>, scope: Scope): Promise<KeptExport[]> {
  const names = new Set(members.flatMap((each) => [...each.keys()]));
  return gather(names, async (name) => {
    const inner = { ...scope, names: [...scope.names, name] };
    const pair = mapPair(members, (each) => each.get(name));
    if (isComplete(pair)) return matchExport(pair, inner);
    if (pair[0]) scope.report.removed(placeOf(inner));
    else scope.report.added(placeOf(inner));
    return [];
  });
}

async function matchExport(exported: Pair<Declared>, scope: Scope): Promise<KeptExport[]> {
  const { tools, report } = scope;
  const place = placeOf(scope);
  const symbols = await askBoth(exported, (symbol) => tools.graph.targetOf(symbol));
  if (symbols.some(({ declarations }) => declarations.length === 0) && exported.some(isAlias)) {
    report.note(place, [finding("unjudged", "it comes from a module whose types were not found")]);
    return [];
  }
  const values = await askBoth(exported, (symbol) => tools.graph.isValue(symbol));
  const types = mapPair(symbols, ({ flags }) => (flags & SymbolFlags.Type) !== 0);
  for (const [meaning, [was, is]] of [
    ["value", values],
    ["type", types],
  ] as const) {
    if (was !== is) report.note(place, [breakingIf(was, `is ${was ? "no longer" : "now"} a ${meaning}`)]);
  }
  const kept = { place, symbols, isValue: values.every(Boolean), isType: types.every(Boolean) };
  return [kept, ...(await matchNamespaces(symbols, scope))];
}

async function matchNamespaces(symbols: Pair<Declared>, scope: Scope): Promise<KeptExport[]> {
  const { graph } = scope.tools;
  if (!(symbols[0].flags & SymbolFlags.Module) || scope.open.includes(idOf(symbols))) return [];
  if (scope.names.length >= MAX_NAMESPACE_DEPTH) {
    scope.report.note(placeOf(scope), [
      finding("unjudged", "its namespaces are nested too deeply to compare"),
    ]);
    return [];
  }
  const [before, after] = await askBoth(symbols, (symbol) => graph.membersOf(symbol));
  // Where a namespace became an object, its values are compared as that object's members.
  const stillNamespace = symbols[1].flags & SymbolFlags.Module;
  const compared = stillNamespace ? before : await typesAmong(before, graph);
  return matchMembers([compared, after], { ...scope, open: [...scope.open, idOf(symbols)] });
}

async function typesAmong(members: ReadonlyMap<string, Declared>, graph: DeclarationGraph) {
  const types = await gather(members, async (member) =>
    (await graph.isValue(member[1])) ? [] : [{ member }],
  );
  return new Map(types.map(({ member }) => member));
}

function isAlias({ flags }: Declared): boolean {
  return (flags & SymbolFlags.Alias) !== 0;
}

function placeOf({ entry, names }: Scope): Place {
  return { entry, name: names.join(".") };
}
