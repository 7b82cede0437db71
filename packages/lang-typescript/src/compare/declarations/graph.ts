import { byText, memoized } from "@pkg/data";
import { type Node, SyntaxKind } from "typescript/ast";
import { type Checker, type Symbol as Declared, SymbolFlags } from "typescript/async";
import { type AnyNode, joinOutlines, type Outline, outlineOf } from "./outline.ts";

interface Mention {
  /** None for a member of a namespace. */
  readonly node: Node | undefined;
  readonly symbol: Declared | undefined;
}

/** An outline whose names have been looked up. */
export interface Linked {
  readonly text: string;
  readonly mentions: readonly Mention[];
}

/** The declarations of a program, and which others each of them mentions. */
export class DeclarationGraph {
  readonly #checker: Checker;
  readonly #signal: AbortSignal;
  readonly #linked = new Map<Declared, Promise<Linked>>();
  readonly #meanings = new Map<Node, Promise<Declared | undefined>>();
  readonly #readonly = new Map<Declared, Promise<boolean>>();
  readonly #targets = new Map<Declared, Promise<Declared>>();
  readonly #members = new Map<Declared, Promise<Map<string, Declared>>>();
  readonly #files = new Map<string, Promise<unknown>>();

  constructor(checker: Checker, signal: AbortSignal) {
    this.#signal = signal;
    this.#checker = checker;
  }

  async nodesOf(symbol: Declared): Promise<AnyNode[]> {
    this.#signal.throwIfAborted();
    const nodes = await Promise.all(
      symbol.declarations.map(async (handle) => {
        // The first request fetches the whole file; others made meanwhile would each fetch it again.
        await memoized(this.#files, handle.sourceFileId, () => handle.resolve());
        return handle.resolve();
      }),
    );
    return nodes.filter((node) => node !== undefined);
  }

  /** What an import or a re-export stands for. */
  targetOf(symbol: Declared): Promise<Declared> {
    if (!(symbol.flags & SymbolFlags.Alias)) return Promise.resolve(symbol);
    return memoized(this.#targets, symbol, () => this.#checker.getAliasedSymbol(symbol));
  }

  async symbolsAt(names: readonly Node[]): Promise<(Declared | undefined)[]> {
    const fresh = names.filter((name) => !this.#meanings.has(name));
    if (fresh.length > 0) {
      const found = this.#checker.getSymbolAtLocation(fresh);
      for (const [index, name] of fresh.entries()) {
        this.#meanings.set(
          name,
          found.then((symbols) => symbols[index] && this.targetOf(symbols[index])),
        );
      }
    }
    return Promise.all(names.map((name) => this.#meanings.get(name)));
  }

  /** The exports of a module or a namespace, in the order of their names. */
  membersOf(symbol: Declared): Promise<Map<string, Declared>> {
    return memoized(this.#members, symbol, async () => {
      const exported =
        symbol.flags & SymbolFlags.Module ? await this.#checker.getExportsOfModule(symbol) : [];
      // A namespace that is merged with a class or an enum lists their members too.
      const own = exported.filter(({ flags }) => !(flags & (SymbolFlags.EnumMember | SymbolFlags.Prototype)));
      const members =
        symbol.flags & SymbolFlags.Class
          ? own.filter(({ flags }) => !(flags & SymbolFlags.ClassMember))
          : own;
      return new Map(members.sort(byText(({ name }) => name)).map((each) => [each.name, each]));
    });
  }

  linkedOf(symbol: Declared): Promise<Linked> {
    return memoized(this.#linked, symbol, async () => {
      const [nodes, members] = await Promise.all([this.nodesOf(symbol), this.membersOf(symbol)]);
      const outlines = nodes.filter((node) => !isContainer(node)).map(outlineOf);
      const [own, targets, values] = await Promise.all([
        this.link(joinOutlines("", outlines)),
        Promise.all([...members.values()].map((member) => this.targetOf(member))),
        Promise.all([...members.values()].map((member) => this.isValue(member))),
      ]);
      return {
        text: `${own.text}${JSON.stringify([...members.keys()])}${values}`,
        mentions: [...own.mentions, ...targets.map((target) => ({ node: undefined, symbol: target }))],
      };
    });
  }

  async link({ text, mentions }: Outline): Promise<Linked> {
    const symbols = await this.symbolsAt(mentions);
    return { text, mentions: mentions.map((node, index) => ({ node, symbol: symbols[index] })) };
  }

  isReadonly(member: Declared): Promise<boolean> {
    return memoized(this.#readonly, member, () => this.#checker.isReadonlySymbol(member));
  }

  /** Whether an export exists when the code runs, which `export type` of a class does not. */
  async isValue(exported: Declared): Promise<boolean> {
    const isAlias = exported.flags & SymbolFlags.Alias;
    const flags = isAlias ? await this.#checker.getSymbolFlags(exported, true) : exported.flags;
    return (flags & SymbolFlags.Value) !== 0;
  }
}

function isContainer({ kind }: Node): boolean {
  return kind === SyntaxKind.SourceFile || kind === SyntaxKind.ModuleDeclaration;
}
