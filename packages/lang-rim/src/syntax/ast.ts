import type { ImportRequest } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import type { Operator } from "./operators.ts";

export interface Node {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Node {
  readonly text: string;
}

export type Path = readonly [Name, ...Name[]];

export type Expression = Node &
  (
    | { readonly kind: "literal"; readonly value: number | string }
    | { readonly kind: "path"; readonly path: Path }
    | { readonly kind: "call"; readonly callee: Expression; readonly args: readonly Expression[] }
    | { readonly kind: "lambda"; readonly parameters: readonly Name[]; readonly body: Expression }
    /** Flat, so that a long `else if` chain is not deep. */
    | { readonly kind: "if"; readonly branches: readonly Branch[]; readonly otherwise: Expression }
    | { readonly kind: "let"; readonly layers: Layers; readonly body: Expression }
    /** Flat, with precedence not yet applied. There is one more operand than operators, but any may be left out. */
    | {
        readonly kind: "operators";
        readonly operands: readonly (Expression | undefined)[];
        readonly operators: readonly OperatorUse[];
      }
  );

export interface Branch {
  readonly condition: Expression;
  readonly result: Expression;
}

export interface OperatorUse extends Node {
  readonly operator: Operator;
}

/** The private lists of `let … in let … in`. Each sees those before it. */
export type Layers = readonly (readonly Item[])[];

export type Item =
  | { readonly kind: "val"; readonly name: Name; readonly value: Expression; readonly doc?: string }
  | { readonly kind: "mod"; readonly name: Name; readonly body: ModuleBody }
  | { readonly kind: "let"; readonly layers: Layers; readonly items: readonly Item[] }
  | { readonly kind: "from"; readonly path: Path; readonly items: readonly Item[] }
  | DataItem;

export interface DataItem {
  readonly kind: "pro" | "sum" | "enum";
  readonly name: Name;
  readonly members: readonly Name[];
}

export type ModuleBody =
  | { readonly kind: "where"; readonly items: readonly Item[] }
  | { readonly kind: "file"; readonly file: Name }
  | { readonly kind: "alias"; readonly path: Path }
  | { readonly kind: "package"; readonly request: ImportRequest };

export interface File {
  readonly source: SourceFile;
  readonly items: readonly Item[];
  /** The files that its `mod … file` items name. */
  readonly parts: ReadonlyMap<string, File>;
}

/** A file with all its parts. */
export interface Tree {
  readonly root: File;
  readonly imports: readonly ImportRequest[];
  /** The declared dependencies that a path begins with, by that name. Several are an ambiguity. */
  readonly dependencies: ReadonlyMap<string, readonly ImportRequest[]>;
}
