import type { ImportRequest } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import type { Token } from "./lexer.ts";

export interface Node {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Node {
  readonly text: string;
}

/** `a::b::c<T>` */
export interface Path extends Node {
  readonly kind: "path";
  readonly names: readonly Name[];
  readonly typeArguments: readonly TypeNode[];
}

export type TypeNode =
  | Path
  | (Node &
      (
        | { readonly kind: "const" | "pointer"; readonly target: TypeNode }
        | { readonly kind: "array"; readonly element: TypeNode; readonly length: Expression }
        | { readonly kind: "tuple"; readonly parts: readonly TypeNode[] }
        | { readonly kind: "function"; readonly parameters: readonly TypeNode[]; readonly result?: TypeNode }
        | { readonly kind: "struct"; readonly fields: readonly Field[] }
        | { readonly kind: "enum"; readonly variants: readonly Variant[]; readonly tagType?: TypeNode }
        | { readonly kind: "typeof"; readonly value: Expression }
      ));

export interface Field {
  readonly name: Name;
  readonly type: TypeNode;
  readonly isPublic: boolean;
}

export interface Variant {
  readonly name: Name;
  /** Those written by position get the names `value`, or `value0`, `value1` and so on. */
  readonly fields: readonly Field[];
  readonly value?: Expression;
}

export interface FieldValue {
  readonly name: Name;
  readonly value: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "&&" | "||" | "??";

export type Expression =
  | Path
  | (Node &
      (
        | {
            readonly kind: "integer";
            readonly value: bigint;
            readonly suffix: string;
            readonly isBits: boolean;
          }
        | { readonly kind: "float"; readonly value: number; readonly suffix: string }
        | { readonly kind: "bool"; readonly value: boolean }
        /** One character for each byte. */
        | { readonly kind: "string" | "bytes"; readonly bytes: string }
        | { readonly kind: "null" | "undefined" }
        /** `.Red` */
        | { readonly kind: "variant"; readonly name: Name }
        | { readonly kind: "tuple"; readonly items: readonly Expression[] }
        | { readonly kind: "array"; readonly type?: TypeNode; readonly items: readonly Expression[] }
        | { readonly kind: "struct"; readonly target?: Expression; readonly fields: readonly FieldValue[] }
        | { readonly kind: "lambda"; readonly declaration: FunctionDeclaration }
        | {
            readonly kind: "unary";
            readonly operator: "-" | "!" | "~" | "*" | "&";
            readonly operand: Expression;
          }
        | { readonly kind: "dynamic"; readonly operand: Expression }
        | {
            readonly kind: "binary";
            readonly operator: BinaryOperator;
            readonly left: Expression;
            readonly right: Expression;
          }
        | {
            readonly kind: "assign";
            readonly operator?: ArithmeticOperator;
            readonly target: Expression;
            readonly value: Expression;
            /** `i++` gives the value from before. */
            readonly isPostfix?: boolean;
          }
        | {
            readonly kind: "member";
            readonly target: Expression;
            readonly name: Name;
            readonly isArrow: boolean;
            readonly typeArguments: readonly TypeNode[];
          }
        | { readonly kind: "index"; readonly target: Expression; readonly index: Expression }
        | { readonly kind: "call"; readonly callee: Expression; readonly args: readonly Expression[] }
        | { readonly kind: "cast"; readonly type: TypeNode; readonly value: Expression }
        | { readonly kind: "builtin"; readonly name: Name; readonly args: readonly Expression[] }
      ));

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

export type Binding = Node & { readonly isMutable: boolean; readonly type?: TypeNode } & (
    | { readonly kind: "name"; readonly name: Name }
    | { readonly kind: "tuple"; readonly parts: readonly Binding[] }
  );

export interface VariantPattern extends Node {
  readonly kind: "variant-pattern";
  readonly name: Name;
  /** Absent where the payload is ignored. */
  readonly bindings?: readonly { readonly field?: Name; readonly binding: Binding }[];
  readonly hasRest: boolean;
}

export interface RangePattern extends Node {
  readonly kind: "range-pattern";
  readonly lowest: Expression;
  readonly limit: Expression;
  readonly includesLimit: boolean;
}

export type Pattern = VariantPattern | RangePattern | Expression;

export interface Case {
  readonly patterns: readonly Pattern[];
  readonly body: Block;
}

export interface Block extends Node {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

export type Statement =
  | Block
  | (Node &
      (
        | { readonly kind: "declare"; readonly binding: Binding; readonly value?: Expression }
        | { readonly kind: "expression"; readonly value: Expression }
        | { readonly kind: "return"; readonly value?: Expression }
        | { readonly kind: "break" | "continue" }
        | { readonly kind: "defer"; readonly body: Block }
        | {
            readonly kind: "if";
            readonly arms: readonly { readonly test: Expression; readonly body: Block }[];
            readonly otherwise?: Block;
          }
        | {
            readonly kind: "loop";
            readonly first?: Statement;
            readonly test?: Expression;
            readonly step?: Expression;
            readonly body: Block;
          }
        | {
            readonly kind: "switch";
            readonly subject: Expression;
            readonly cases: readonly Case[];
            readonly otherwise?: Block;
          }
        /** `switch (x) case .A(y) else { … }`, which binds `y` for the rest of its block. */
        | {
            readonly kind: "guard";
            readonly subject: Expression;
            readonly pattern: Pattern;
            readonly otherwise: Block;
          }
      ));

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

export interface TypeParameter {
  readonly name: Name;
  readonly bounds: readonly TypeNode[];
  readonly fallback?: TypeNode;
}

export interface Parameter {
  readonly name: Name;
  readonly type: TypeNode;
  readonly isMutable: boolean;
}

interface Declared extends Node {
  readonly name: Name;
  readonly isPublic: boolean;
  readonly doc?: string;
}

export interface FunctionDeclaration extends Declared {
  readonly kind: "function";
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  readonly result?: TypeNode;
  /** Absent in an interface, and for a function of the standard library that the run-time support has. */
  readonly body?: Block;
}

export interface TypeDeclaration extends Declared {
  readonly kind: "struct" | "enum" | "interface";
  readonly typeParameters: readonly TypeParameter[];
  readonly interfaces: readonly TypeNode[];
  readonly fields: readonly Field[];
  readonly variants: readonly Variant[];
  readonly tagType?: TypeNode;
  readonly methods: readonly FunctionDeclaration[];
  /** From `type Name = struct { … }`, which is matched by shape. */
  readonly isUnnamed: boolean;
}

export interface AliasDeclaration extends Declared {
  readonly kind: "alias";
  readonly typeParameters: readonly TypeParameter[];
  readonly type: TypeNode;
}

export interface GlobalDeclaration extends Declared {
  readonly kind: "global";
  readonly isStatic: boolean;
  readonly isMutable: boolean;
  readonly type?: TypeNode;
  readonly value?: Expression;
}

export interface NamespaceDeclaration extends Declared {
  readonly kind: "namespace";
  readonly declarations: readonly Declaration[];
}

export type Declaration =
  FunctionDeclaration | TypeDeclaration | AliasDeclaration | GlobalDeclaration | NamespaceDeclaration;

export interface Import extends Node {
  /** Empty where the target is in quotes. */
  readonly path: readonly Name[];
  /** As it is written: `a::b`, or what stands between the quotes. */
  readonly target: Name;
  readonly alias?: Name;
  readonly symbols?: readonly { readonly name: Name; readonly alias: Name }[];
}

/** Where an import of something other than the standard library leads. */
export interface Link {
  readonly request: ImportRequest;
  /** How many names at the end of the path are `mod`s inside the file. */
  readonly inner: number;
}

export interface Module {
  readonly source: SourceFile;
  readonly tokens: readonly Token[];
  readonly imports: readonly Import[];
  readonly declarations: readonly Declaration[];
  /** What an importer never reads, such as a body that is not generic, and what stands in for it. */
  readonly private: readonly (Node & { readonly standIn: string })[];
}

export interface LinkedModule extends Module {
  readonly links: ReadonlyMap<Import, Link>;
}
