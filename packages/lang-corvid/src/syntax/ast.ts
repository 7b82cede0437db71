import type { ImportRequest } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";

/** Offsets into the source. */
export interface Node {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Node {
  readonly text: string;
}

/** `Refund` or `billing.Refund`. */
export interface QualifiedName extends Node {
  readonly qualifier: Name | undefined;
  readonly name: Name;
}

type Variant<Kind extends string, Fields = unknown> = Node & { readonly kind: Kind } & Readonly<Fields>;

export type TypeRef =
  | Variant<"named", { path: QualifiedName; args: readonly TypeRef[] }>
  | Variant<"function", { parameters: readonly TypeRef[]; result: TypeRef }>;

export type Literal =
  | Variant<"int", { value: number | bigint }>
  | Variant<"float", { value: number }>
  | Variant<"string", { value: string }>
  | Variant<"bool", { value: boolean }>;

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "and" | "or";

export type Expression =
  | Literal
  | Variant<"name", { text: string }>
  | Variant<"list", { items: readonly Expression[] }>
  | Variant<"map", { entries: readonly { readonly key: Expression; readonly value: Expression }[] }>
  | Variant<"record", { path: QualifiedName; fields: readonly FieldValue[]; base: Expression | undefined }>
  | Variant<"unary", { operator: "-" | "+" | "not"; operand: Expression }>
  | Variant<"binary", { operator: BinaryOperator; left: Expression; right: Expression; at: number }>
  | Variant<"field", { target: Expression; name: Name }>
  | Variant<"index", { target: Expression; index: Expression }>
  | Variant<"call", { callee: Expression; typeArgs: readonly TypeRef[]; args: readonly Expression[] }>
  | Variant<"host", { path: string; args: readonly Expression[] }>
  | Variant<"propagate", { operand: Expression }>
  | Variant<"lambda", { parameters: readonly LambdaParameter[]; body: Block }>
  | Variant<"match", { subject: Expression; arms: readonly Arm[] }>
  | Variant<"try", { body: Expression; policy: TryPolicy; fallback: Expression | undefined }>;

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export interface FieldValue {
  readonly name: Name;
  readonly value: Expression;
}

export interface LambdaParameter {
  readonly name: Name;
  readonly type: TypeRef | undefined;
}

export interface Arm {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Block;
}

export interface TryPolicy {
  attempts: number;
  backoff: "linear" | "exponential";
  delay: number;
  timeout?: number;
}

export type Pattern =
  | Variant<"wildcard">
  | Variant<"literal", { literal: Literal }>
  /** A binding, unless the name is that of a variant. */
  | Variant<"name", { path: QualifiedName }>
  | Variant<"alias", { name: Name; pattern: Pattern }>
  | Variant<"variant", { path: QualifiedName; args: readonly Pattern[] }>
  | Variant<"record", { path: QualifiedName; fields: readonly FieldPattern[]; open: boolean }>;

export type PatternOf<Kind> = Extract<Pattern, { kind: Kind }>;

export interface FieldPattern {
  readonly name: Name;
  readonly pattern: Pattern;
}

export type Block = readonly Statement[];

export type Statement =
  | Variant<"expression", { expression: Expression }>
  /** `isNew` is set by `let`, which makes a variable even where one of that name is in scope. */
  | Variant<"bind", { name: Name; type: TypeRef | undefined; value: Expression; isNew: boolean }>
  | Variant<"assign", { place: Expression; operator: ArithmeticOperator | undefined; value: Expression }>
  | Variant<"destructure", { pattern: Pattern; value: Expression }>
  | Variant<"return", { value: Expression | undefined }>
  | Variant<
      "if",
      { branches: readonly { readonly test: Expression; readonly body: Block }[]; otherwise: Block }
    >
  | Variant<"for", { name: Name; items: Expression; body: Block }>
  | Variant<"while", { test: Expression; body: Block }>
  | Variant<"approve", { label: QualifiedName; args: readonly Expression[] }>
  | Variant<"assert", { claim: Claim }>
  | Variant<"break">
  | Variant<"continue">
  | Variant<"pass">;

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export type Claim =
  | { readonly kind: "value"; readonly value: Expression }
  | { readonly kind: "called"; readonly first: QualifiedName; readonly before: QualifiedName | undefined }
  | { readonly kind: "approved"; readonly label: QualifiedName }
  | { readonly kind: "cost"; readonly operator: ComparisonOperator; readonly amount: number };

export type Visibility = "private" | "package" | "public";

export interface Field {
  readonly name: Name;
  readonly type: TypeRef;
}

export interface DimensionValue extends Node {
  readonly value: string | number | boolean;
}

export interface Dimension {
  readonly name: Name;
  readonly value: DimensionValue;
}

export interface Annotation extends Node {
  readonly name: Name;
  readonly args: readonly { readonly name: Name | undefined; readonly value: DimensionValue }[];
}

export interface PromptMessage {
  readonly role: "system" | "user" | "assistant";
  readonly content: Expression;
}

export type Role = "fn" | "agent" | "tool" | "prompt" | "fixture" | "mock" | "test";

interface Declared {
  readonly name: Name;
  readonly visibility: Visibility;
  /** Where its first line starts; its comment is above. */
  readonly start: number;
}

export interface FunctionDeclaration extends Declared {
  readonly role: Role;
  /** Of a mock of an imported tool. */
  readonly qualifier: Name | undefined;
  /** The type that an `extend` block attaches it to. */
  readonly owner: QualifiedName | undefined;
  readonly annotations: readonly Annotation[];
  readonly parameters: readonly Field[];
  readonly result: TypeRef | undefined;
  readonly dangerous: boolean;
  readonly uses: readonly QualifiedName[];
  /** Absent where the host function of the same name is the body. */
  readonly body: Block | undefined;
  readonly messages: readonly PromptMessage[];
  /** The words of a body whose result type is inferred: what it calls has to be checked before it. */
  readonly mentions: readonly string[];
}

export type TypeBody =
  | { readonly kind: "record"; readonly fields: readonly Field[] }
  | {
      readonly kind: "sum";
      readonly variants: readonly { readonly name: Name; readonly fields: readonly Field[] }[];
    }
  | { readonly kind: "alias"; readonly type: TypeRef };

export interface TypeDeclaration extends Declared {
  readonly body: TypeBody;
}

export interface EffectDeclaration extends Declared {
  readonly dimensions: readonly Dimension[];
}

export interface ImportDeclaration {
  readonly request: ImportRequest;
  readonly visibility: Visibility;
  /** The prefix of its names, unless the import is only selective. */
  readonly alias: Name | undefined;
  readonly items: readonly { readonly name: Name; readonly alias: Name }[] | undefined;
}

export interface Module {
  readonly source: SourceFile;
  readonly imports: ImportDeclaration[];
  readonly types: TypeDeclaration[];
  readonly effects: EffectDeclaration[];
  readonly functions: FunctionDeclaration[];
  /** Set if anything in the module calls the host. */
  host: ImportRequest | undefined;
}
