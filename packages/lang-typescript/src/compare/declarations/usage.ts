import { type Node, SyntaxKind } from "typescript/ast";
import { type Symbol as Declared, SymbolFlags } from "typescript/async";
import { type Flow, reversed } from "../findings.ts";
import { gather } from "../pair.ts";
import type { DeclarationGraph } from "./graph.ts";
import type { AnyNode } from "./outline.ts";
import type { Positions } from "./positions.ts";
import type { Sameness } from "./sameness.ts";

export interface Use {
  readonly flow: Flow;
  /** If not, importers may or may not use the type in this way. */
  readonly certain: boolean;
  /** Importers get back what they supplied, such as options, and seldom call their own callbacks in it. */
  readonly isEcho: boolean;
  /** Members that are not used in this way, since the type is only the base of others that redeclare them. */
  readonly redeclared: readonly string[];
}

interface Visit extends Pick<Use, "flow" | "certain"> {
  readonly redeclared?: readonly string[];
  readonly symbol: Declared;
}

const FLOWS: readonly Flow[] = ["received", "supplied"];
const MADE_BY_THE_PACKAGE = SymbolFlags.Class | SymbolFlags.Function | SymbolFlags.Module | SymbolFlags.Enum;

/** Which types the importers of the old version receive, and which they supply. */
export class Usage {
  readonly #graph: DeclarationGraph;
  readonly #positions: Positions;
  readonly #sameness: Sameness;
  #uses = new Map<Declared, Map<Flow, boolean>>();
  /** Types with methods that the package hands out. Importers mostly pass those back, rather than make their own. */
  readonly #handles = new Set<Declared>();

  readonly #echoes = new Set<Declared>();

  readonly #redeclared = new Map<string, readonly string[]>();

  constructor(parts: { graph: DeclarationGraph; positions: Positions; sameness: Sameness }) {
    this.#graph = parts.graph;
    this.#positions = parts.positions;
    this.#sameness = parts.sameness;
  }

  async trace(exported: readonly Declared[]): Promise<void> {
    const values = exported.filter(({ flags }) => flags & SymbolFlags.Value);
    const roots = values.map((symbol): Visit => ({ symbol, flow: "received", certain: true }));
    // The first pass follows only what is handed out, to learn which types are handles and which are echoes.
    await this.#spread(roots, { skipsSuppliedMethods: true });
    for (const [symbol, flows] of this.#uses) {
      if (!flows.has("received")) continue;
      if (await this.#hasMethods(symbol)) this.#handles.add(symbol);
      else if (flows.get("supplied")) this.#echoes.add(symbol);
    }
    this.#uses = new Map();
    await this.#spread(roots, { skipsSuppliedMethods: false });

    // A type that no value mentions is there for importers to use as they like.
    const usedByValues = new Map(this.#uses);
    const free = exported.filter((symbol) => !usedByValues.has(symbol));
    this.#uses = new Map();
    const anyWay = free.flatMap((symbol) => FLOWS.map((flow) => ({ symbol, flow, certain: true })));
    await this.#spread(anyWay, { skipsSuppliedMethods: false });
    this.#uses = new Map([...this.#uses, ...usedByValues]);
  }

  of(symbol: Declared): Use[] {
    if (symbol.flags & (SymbolFlags.Class | SymbolFlags.Enum))
      return [{ flow: "received", certain: true, isEcho: false, redeclared: [] }];
    const flows = this.#uses.get(symbol) ?? FLOWS.map((flow) => [flow, false] as const);
    return [...flows].map(([flow, certain]) => ({
      flow,
      certain,
      isEcho: this.#isEcho(symbol, flow),
      redeclared: this.#redeclared.get(`${symbol.id} ${flow}`) ?? [],
    }));
  }

  #isEcho(symbol: Declared, flow: Flow): boolean {
    return flow === "received" && this.#echoes.has(symbol);
  }

  async #spread(roots: readonly Visit[], options: { skipsSuppliedMethods: boolean }): Promise<void> {
    for (let level = roots; level.length > 0; ) {
      const fresh = level.map((visit) => this.#adjust(visit)).filter((visit) => this.#record(visit));
      level = await gather(fresh, async (visit) => {
        const skipped =
          options.skipsSuppliedMethods && visit.flow === "supplied" && (await this.#hasMethods(visit.symbol));
        return skipped ? [] : this.#next(visit);
      });
    }
  }

  #adjust(visit: Visit): Visit {
    const { symbol, flow } = visit;
    const isValueOnly = !(symbol.flags & (SymbolFlags.Interface | SymbolFlags.TypeAlias));
    if (symbol.flags & SymbolFlags.Class || (isValueOnly && symbol.flags & MADE_BY_THE_PACKAGE)) {
      return { symbol, flow: "received", certain: true };
    }
    return flow === "supplied" && this.#handles.has(symbol) ? { ...visit, certain: false } : visit;
  }

  /** Whether the visit told anything new. */
  #record({ symbol, flow, certain, redeclared = [] }: Visit): boolean {
    if (this.#sameness.isUnchanged(symbol)) return false;
    if (certain) {
      const key = `${symbol.id} ${flow}`;
      const soFar = this.#redeclared.get(key) ?? redeclared;
      this.#redeclared.set(
        key,
        soFar.filter((name) => redeclared.includes(name)),
      );
    }
    const flows = this.#uses.get(symbol) ?? new Map<Flow, boolean>();
    const known = flows.get(flow);
    if (known === true || known === certain) return false;
    this.#uses.set(symbol, flows.set(flow, certain));
    return true;
  }

  async #next({ symbol: from, flow, certain }: Visit): Promise<Visit[]> {
    const { mentions } = await this.#graph.linkedOf(from);
    return gather(mentions, async ({ node, symbol }): Promise<Visit[]> => {
      if (!symbol || isBuiltIn(symbol) || this.#sameness.isUnchanged(symbol)) return [];
      if (!node) return symbol.flags & SymbolFlags.Value ? [{ symbol, flow, certain }] : [];
      return (await this.#positions.ofMention(node)).flatMap((position) => {
        if (position === "computed") return FLOWS.map((either) => ({ symbol, flow: either, certain: false }));
        if (position === "along") return [{ symbol, flow, certain, redeclared: membersDeclaredOver(node) }];
        return [{ symbol, flow: reversed(flow), certain: certain && !this.#isEcho(from, flow) }];
      });
    });
  }

  async #hasMethods(symbol: Declared): Promise<boolean> {
    const nodes = await this.#graph.nodesOf(symbol);
    const members = nodes.flatMap((node) => [
      ...(node.members ?? (node.type as AnyNode | undefined)?.members ?? []),
    ]);
    return members.some(isRequiredMethod);
  }
}

/** Where the name is that of an interface's base, the members that the interface declares itself. */
function membersDeclaredOver(name: Node): string[] {
  const clause = name.parent.parent;
  const heir: AnyNode | undefined = clause?.kind === SyntaxKind.HeritageClause ? clause.parent : undefined;
  return [...(heir?.members ?? [])].flatMap((member) => member.name?.text ?? []);
}

function isRequiredMethod({ kind, type, postfixToken }: AnyNode): boolean {
  return !postfixToken && (kind === SyntaxKind.MethodSignature || type?.kind === SyntaxKind.FunctionType);
}

/** Declared by the compiler's libraries or Node's, which both versions share. */
export function isBuiltIn({ declarations }: Declared): boolean {
  return /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//.test(declarations[0]?.path ?? "");
}
