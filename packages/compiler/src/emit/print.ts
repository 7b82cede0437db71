import { GenMapping, maybeAddSegment, toEncodedMap } from "@jridgewell/gen-mapping";
import { GENERATOR, type Generator, generate, type Options, type State } from "astring";
import type { Identifier, Literal, Node, Position, Program } from "estree";

export interface Printed {
  readonly code: string;
  readonly mappings: string;
  /** The absolute paths that the mappings lead to; empty text stands for a place that named none. */
  readonly sources: readonly string[];
}

/** astring hands on a node's start and no more, so the start itself names the file. */
export type SourcePosition = Position & { readonly file?: string };

type NodeWriter = (node: Node, state: State) => void;

/** astring maps names and literals alone, but a stack frame can point at any statement or call. */
const MAPPED = /Statement$|^(VariableDeclaration|(Call|New|Await)Expression)$/;

const MAPPING_GENERATOR = Object.fromEntries(
  Object.entries(GENERATOR as Record<string, NodeWriter>).map(([type, write]) => {
    function writeMapped(this: Generator, node: Node, state: State): void {
      if (node.loc) state.write("", node);
      write.call(this, node, state);
    }
    return [type, MAPPED.test(type) ? writeMapped : write];
  }),
) as Generator;

/** The one printer. A node with a `loc` is entered in the source map. */
export function print(program: Program): Printed {
  const map = new GenMapping();
  const sourceMap = {
    addMapping({ generated, original }: { generated: Position; original: SourcePosition }): void {
      maybeAddSegment(
        map,
        generated.line - 1,
        generated.column,
        original.file ?? "",
        original.line - 1,
        original.column,
      );
    },
  } as Options["sourceMap"];
  const code = generate(program, { generator: MAPPING_GENERATOR, sourceMap });
  const { mappings, sources } = toEncodedMap(map);
  return { code, mappings, sources: sources.map((source) => source ?? "") };
}

export function exportedNames(program: Program): string[] {
  return program.body.flatMap((statement) => {
    if (statement.type === "ExportDefaultDeclaration") return ["default"];
    if (statement.type !== "ExportNamedDeclaration") return [];
    const { declaration, specifiers } = statement;
    if (!declaration) return specifiers.map(({ exported }) => nameOf(exported));
    if (declaration.type !== "VariableDeclaration") return [declaration.id.name];
    return declaration.declarations.flatMap(({ id }) => (id.type === "Identifier" ? [id.name] : []));
  });
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}
