import type { Writable } from "node:stream";
import { GENERATOR, type Generator, generate, type Options, type State } from "astring";
import type { Identifier, Literal, Node, Position, Program, Statement } from "estree";
import type { LoweredProgram } from "../front-end.ts";
import { Mappings, type SourcePosition } from "./mappings.ts";

export interface Printed {
  readonly code: string;
  readonly mappings: string;
  /** The absolute paths that the mappings lead to; empty text stands for a place that named none. */
  readonly sources: readonly string[];
}

type NodeWriter = (node: Node, state: State) => void;

/** astring maps names and literals alone, but a stack frame can point at any statement or call. */
const MAPPED = /Statement$|^(VariableDeclaration|(Call|New|Await)Expression)$/;

const PIECE_LENGTH = 16_384;

/** Text that grows a word at a time is a chain of small objects, which each collection would copy again. */
class Text {
  readonly #pieces: Buffer[] = [];
  #latest = "";

  write(word: string): void {
    this.#latest += word;
    if (this.#latest.length < PIECE_LENGTH) return;
    this.#pieces.push(Buffer.from(this.#latest));
    this.#latest = "";
  }

  toString(): string {
    return Buffer.concat(this.#pieces).toString() + this.#latest;
  }
}

const MAPPING_GENERATOR = Object.fromEntries(
  Object.entries(GENERATOR as Record<string, NodeWriter>).map(([type, write]) => {
    function writeMapped(this: Generator, node: Node, state: State): void {
      if (node.loc) state.write("", node);
      write.call(this, node, state);
    }
    return [type, MAPPED.test(type) ? writeMapped : write];
  }),
) as Generator;

interface StreamNode {
  readonly type: "Stream";
  readonly statements: Iterable<Statement>;
}

function writeStream(this: Record<string, NodeWriter>, { statements }: StreamNode, state: State): void {
  let separator = "";
  for (const statement of statements) {
    state.write(separator);
    this[statement.type]?.(statement, state);
    separator = state.lineEnd;
  }
}

const STREAMING_GENERATOR = { ...MAPPING_GENERATOR, Stream: writeStream };

/** The one printer. A node with a `loc` is entered in the source map. */
export function print(program: LoweredProgram): Printed {
  const { streamed } = program;
  if (streamed === undefined) return printWhole(program);
  const first: StreamNode = { type: "Stream", statements: streamed.statements };
  const printed = printWhole({ ...program, body: [first as unknown as Statement, ...program.body] });
  const head: Program = { ...program, body: streamed.preamble() };
  const preamble = generate(head);
  const emptyLines = ";".repeat(preamble.split("\n").length - 1);
  return { ...printed, code: preamble + printed.code, mappings: emptyLines + printed.mappings };
}

function printWhole(program: Program): Printed {
  const mappings = new Mappings();
  const sourceMap = {
    addMapping({ generated, original }: { generated: Position; original: SourcePosition }): void {
      mappings.add(generated, original);
    },
  } as Options["sourceMap"];
  const text = new Text();
  // astring only ever calls `write`.
  generate(program, { generator: STREAMING_GENERATOR, sourceMap, output: text as unknown as Writable });
  return { code: text.toString(), mappings: mappings.toString(), sources: mappings.sources };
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
  if (node.type !== "Identifier") return String(node.value);
  return node.name.startsWith('"') ? JSON.parse(node.name) : node.name;
}
