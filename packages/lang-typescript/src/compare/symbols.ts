import { SyntaxKind } from "typescript/ast";
import { type Symbol as Declared, SymbolFlags, type Type, type TypeParameter } from "typescript/async";
import type { Use } from "./declarations/usage.ts";
import {
  breakingEitherWay,
  breakingIf,
  code,
  doubted,
  type Finding,
  type Flow,
  finding,
} from "./findings.ts";
import { MAX_STEPS } from "./limits.ts";
import { askBoth, gather, type Pair } from "./pair.ts";
import { nameOf } from "./types/named.ts";
import { compareConstants, compareObjects } from "./types/objects.ts";
import { isWrittenAlike, settledMembers } from "./types/shortcuts.ts";
import { compareTypeParameterLists } from "./types/type-parameters.ts";
import { compareStructure, compareTypes } from "./types/types.ts";
import type { Tools, Walk } from "./types/walk.ts";

export interface Outcome {
  readonly findings: readonly Finding[];
  /** The named types that it mentions, which are still to be compared. */
  readonly named: readonly Pair<Declared>[];
}

/** Compares two declarations as values. The members of a namespace are exports of their own. */
export async function compareAsValues(symbols: Pair<Declared>, tools: Tools): Promise<Outcome> {
  const walk = startWalk("received", [], tools);
  const all = (flags: SymbolFlags): boolean => symbols.every((symbol) => symbol.flags & flags);
  if (all(SymbolFlags.Enum)) return { findings: [], named: [] };
  const isPlain = symbols.every(({ flags }) => !(flags & (SymbolFlags.Class | SymbolFlags.Module)));
  if (isPlain && (await isWrittenAlike(symbols, walk))) return { findings: [], named: walk.named };
  const [types, members] = await Promise.all([
    askBoth(symbols, (symbol) => tools.checker.getTypeOfSymbol(symbol)),
    askBoth(symbols, (symbol) => tools.graph.membersOf(symbol)),
  ]);
  const isVariable = symbols.some(({ flags }) => flags & SymbolFlags.Variable);
  if (!isVariable && all(SymbolFlags.Module | SymbolFlags.Function | SymbolFlags.Class)) {
    const inNamespace = all(SymbolFlags.Module) ? members.flatMap((each) => [...each.keys()]) : [];
    return { findings: await compareObjects(types, walk, new Set(inNamespace)), named: walk.named };
  }
  return {
    findings: (await compareConstants(types, walk)) ?? (await compareTypes(types, walk)),
    named: walk.named,
  };
}

/** Compares two declarations as types, for each way in which importers use the old one. */
export async function compareAsTypes(
  symbols: Pair<Declared>,
  uses: readonly Use[],
  tools: Tools,
): Promise<Outcome> {
  if (symbols.every(({ flags }) => flags & SymbolFlags.Enum))
    return { findings: await compareEnums(symbols, tools), named: [] };
  const [types, typeParameters] = await Promise.all([
    askBoth(symbols, (symbol) => tools.checker.getDeclaredTypeOfSymbol(symbol)),
    askBoth(symbols, (symbol) => typeParametersOf(symbol, tools)),
  ]);
  const named: Pair<Declared>[] = [];
  const findings = await gather(uses, async ({ flow, certain, isEcho, redeclared }) => {
    const generics = await compareTypeParameterLists(typeParameters, "type", startWalk(flow, named, tools));
    const found = [...generics.findings, ...(await compareBodies(symbols, types, generics.walk))];
    const why = `which breaks any importer that ${flow === "supplied" ? "makes" : "reads"} such a value`;
    const isFelt = ({ inCall, path }: Finding): boolean =>
      certain && !(isEcho && inCall) && !redeclared.some((name) => path[0] === `.${name}`);
    return found.map((each) => (each.eitherWay || isFelt(each) ? each : doubted(each, why)));
  });
  return { findings, named };
}

async function compareBodies(symbols: Pair<Declared>, types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const haveBodies = symbols.every(({ flags }) => flags & (SymbolFlags.Class | SymbolFlags.Interface));
  if (!haveBodies) {
    // An alias of another named type, such as `type Names = Set<string>`, is known by that type's name.
    const names = await askBoth(types, nameOf);
    const areOthers = names.every((name) => name && !symbols.includes(name.symbol));
    return areOthers ? compareTypes(types, walk) : compareStructure(types, walk);
  }
  return compareObjects(types, walk, await settledMembers(symbols, types, walk));
}

function startWalk(flow: Flow, named: Pair<Declared>[], tools: Tools): Walk {
  const budget = { steps: MAX_STEPS };
  return {
    ...tools,
    flow,
    compare: compareTypes,
    open: [],
    opened: 0,
    counterparts: new Map(),
    named,
    budget,
  };
}

async function typeParametersOf(symbol: Declared, { checker, graph }: Tools): Promise<TypeParameter[]> {
  const nodes = (await graph.nodesOf(symbol)).filter(({ kind }) => kind !== SyntaxKind.FunctionDeclaration);
  const declared = [...(nodes.find((node) => node.typeParameters)?.typeParameters ?? [])];
  const types = declared.length > 0 ? await checker.getTypeAtLocation(declared) : [];
  return types.filter((type) => type.isTypeParameter());
}

async function compareEnums(symbols: Pair<Declared>, { checker, graph }: Tools): Promise<Finding[]> {
  const [before, after] = await askBoth(symbols, async (symbol) => {
    const members = [...(await symbol.getExports()).values()].filter(
      ({ flags }) => flags & SymbolFlags.EnumMember,
    );
    const values = await gather(members, async (member) => {
      const [node] = await graph.nodesOf(member);
      return [{ name: member.name, value: node && (await checker.getConstantValue(node)) }];
    });
    return new Map(values.map(({ name, value }) => [name, JSON.stringify(value) ?? "computed"]));
  });
  const [wasConst, isConst] = symbols.map(({ flags }) => (flags & SymbolFlags.ConstEnum) !== 0);
  const findings =
    wasConst === isConst ? [] : [breakingIf(!wasConst, `is ${isConst ? "now" : "no longer"} a const enum`)];
  for (const [name, value] of before) {
    const now = after.get(name);
    if (now === undefined) findings.push(breakingEitherWay(`loses ${code(name)}`));
    else if (now !== value)
      findings.push(breakingEitherWay(`${code(name)} was ${code(value)}, and is now ${code(now)}`));
  }
  const added = [...after.keys()].filter((name) => !before.has(name));
  return [...findings, ...added.map((name) => finding("compatible", `gains ${code(name)}`))];
}
