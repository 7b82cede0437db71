import { type Node, SyntaxKind } from "typescript/ast";
import { type Symbol as Declared, SymbolFlags } from "typescript/async";

import type { DeclarationGraph } from "./graph.ts";
import { type AnyNode, descendants } from "./outline.ts";

/**
 * How the values of a type flow, compared with those of the declaration that mentions it. `computed` is for
 * a type that another is worked out from, as by `keyof`, where the text alone does not tell.
 */
export type Position = "along" | "against" | "computed";

const COMPUTING = new Set([
  SyntaxKind.IndexedAccessType,
  SyntaxKind.TemplateLiteralType,
  SyntaxKind.InferType,
]);
const SIGNATURES = new Set([
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.FunctionType,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
  SyntaxKind.CallSignature,
  SyntaxKind.ConstructSignature,
]);
/** A list that a function returns is not one that its caller supplies, though it has `push`. */
const CONTAINERS =
  /^((Readonly)?(Array|Map|Set)|Weak(Map|Set|Ref)|Promise(Like)?|ArrayLike|\w*Itera(ble|tor)|\w*Generator|Readonly)$/;

/** Reads positions from the syntax of declarations. */
export class Positions {
  readonly #graph: DeclarationGraph;
  readonly #ofParameters = new Map<string, readonly Position[]>();

  #queue: Promise<unknown> = Promise.resolve();

  constructor(graph: DeclarationGraph) {
    this.#graph = graph;
  }

  ofMention(name: Node): Promise<readonly Position[]> {
    return this.#inTurn(() => this.#climb(name));
  }

  ofTypeParameter(generic: Declared, index: number): Promise<readonly Position[]> {
    return this.#inTurn(() => this.#ofTypeParameter(generic, index));
  }

  /** One at a time, so that a type that mentions itself gets the same answer on every run. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #climb(name: Node): Promise<Position[]> {
    let positions: Position[] = ["along"];
    for (let node = name; node.parent && !isDeclarationRoot(node); node = node.parent) {
      const steps = await this.#step(node, node.parent);
      positions = [...new Set(positions.flatMap((inner) => steps.map((outer) => compose(inner, outer))))];
    }
    return positions;
  }

  async #step(
    child: Node,
    parent: AnyNode & { checkType?: Node; extendsType?: Node; constraint?: Node },
  ): Promise<readonly Position[]> {
    if (parent.kind === SyntaxKind.Parameter) return ["against"];
    if (parent.kind === SyntaxKind.TypeParameter) {
      return child === parent.constraint && SIGNATURES.has(parent.parent.kind) ? ["against"] : ["computed"];
    }
    const isTested = child === parent.checkType || child === parent.extendsType;
    if (isTested || COMPUTING.has(parent.kind) || parent.operator === SyntaxKind.KeyOfKeyword)
      return ["computed"];
    const index = parent.typeArguments?.indexOf(child) ?? -1;
    if (index < 0) return ["along"];
    const generic = await this.#genericOf(parent);
    return generic ? this.#ofTypeParameter(generic, index) : ["computed"];
  }

  async #genericOf(reference: AnyNode): Promise<Declared | undefined> {
    const name: AnyNode | undefined = reference.typeName ?? reference.expression ?? reference.qualifier;
    return name && (await this.#graph.symbolsAt([name.right ?? name.name ?? name]))[0];
  }

  async #ofTypeParameter(generic: Declared, index: number): Promise<readonly Position[]> {
    if (CONTAINERS.test(generic.name)) return ["along"];
    const key = `${generic.id}:${index}`;
    const known = this.#ofParameters.get(key);
    if (known) return known;
    this.#ofParameters.set(key, []);
    // This looks all its names up at once.
    await this.#graph.linkedOf(generic);
    const nodes = generic.flags & SymbolFlags.Type ? await this.#graph.nodesOf(generic) : [];
    const uses = nodes.flatMap((declaration) => {
      const name = declaration.typeParameters?.[index]?.name?.text;
      return name === undefined
        ? []
        : descendants(declaration).filter((node) => node.typeName?.text === name);
    });
    const found = new Set<Position>();
    for (const use of uses) for (const position of await this.#climb(use)) found.add(position);
    const positions: Position[] = found.size > 0 ? [...found] : ["computed"];
    this.#ofParameters.set(key, positions);
    return positions;
  }
}

function isDeclarationRoot({ parent }: Node): boolean {
  return parent.kind === SyntaxKind.SourceFile || parent.kind === SyntaxKind.ModuleBlock;
}

function compose(inner: Position, outer: Position): Position {
  if (inner === "computed" || outer === "computed") return "computed";
  return inner === outer ? "along" : "against";
}
