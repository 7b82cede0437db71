// What the checker hands to the lowering: every name resolved, every conversion spelled out, and the
// surface forms (patterns, `?`, compound assignment) reduced to a few that JavaScript has.

import type { ImportRequest } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import type { BinaryOperator } from "estree";
import type { Behavior } from "./effects/behavior.ts";
import type { ArithmeticOperator } from "./syntax/ast.ts";
import type { Type } from "./types/model.ts";
import type { Waiting } from "./types/waiting.ts";

export interface Local {
  /** Empty for a temporary. */
  readonly name: string;
  readonly type: Type;
  /** How many lambdas enclose its declaration. */
  readonly level: number;
  isReassigned: boolean;
  /** It is first set in a branch and used after it, so it is declared at the top of its function. */
  isHoisted: boolean;
}

export interface Import {
  readonly request: ImportRequest;
  readonly name: string;
  readonly isCommonJs: boolean;
}

export interface Procedure {
  parameters: readonly Local[];
  readonly body: Statement[];
  readonly waiting: Waiting;
}

export interface Definition extends Procedure {
  /** Unique in the module, but not yet safe from JavaScript's reserved words. */
  readonly name: string;
  readonly at: number;
  /** It is called from a loop, from a lambda or by itself. */
  isHot: boolean;
  /** Absent for a function that the compiler adds. */
  readonly behavior?: Behavior;
}

/** How a built-in method is carried out. The receiver is the first argument. */
export interface Implementation {
  /** A function of the run-time support. With a callback that waits, its `…Async` form is called. */
  readonly runtime?: string;
  /** A method or a property of the JavaScript value, or a global function: preferred where it will do. */
  readonly method?: string;
  readonly property?: string;
  readonly global?: "Number" | "String";
}

type Operation<Kind extends string, Fields = unknown> = {
  readonly kind: Kind;
  readonly type: Type;
  /** An offset in the source. */
  readonly at: number;
} & Readonly<Fields>;

export type Constant = string | number | bigint | boolean | null | undefined;

export type Expression =
  | Operation<"constant", { value: Constant }>
  | Operation<"local", { local: Local }>
  | Operation<"function", { definition: Definition }>
  /** Without a name, the module itself. */
  | Operation<"imported", { from: Import; name: string | undefined }>
  | Operation<"host">
  | Operation<"list", { items: readonly Expression[] }>
  | Operation<"object", { names: readonly string[]; values: readonly Expression[]; base?: Expression }>
  | Operation<"member", { target: Expression; name: string }>
  | Operation<"element", { list: Expression; index: Expression }>
  | Operation<"call", { callee: Expression; args: readonly Expression[]; waiting: Waiting; isNew: boolean }>
  | Operation<"runtime", { name: string; args: readonly Expression[]; waits: boolean }>
  | Operation<"builtin", { implementation: Implementation; args: readonly Expression[]; callback?: Waiting }>
  /** JavaScript's own operator. */
  | Operation<"operator", { operator: BinaryOperator; left: Expression; right: Expression }>
  | Operation<"integer", { operator: ArithmeticOperator; left: Expression; right: Expression }>
  | Operation<"equals", { left: Expression; right: Expression; isNegated: boolean }>
  | Operation<"logical", { operator: "&&" | "||"; left: Expression; right: Expression }>
  | Operation<"unary", { operator: "!" | "-"; operand: Expression }>
  | Operation<"some", { value: Expression }>
  | Operation<"unwrap", { option: Expression }>
  /** An optional one is left out if the type turns out to be dynamic. */
  | Operation<"descriptor", { of: Type; isOptional: boolean }>
  | Operation<"lambda", Procedure & { captures: ReadonlySet<Local> }>
  | Operation<"block", { statements: readonly Statement[]; value: Expression }>;

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export interface Branch {
  readonly test: Expression;
  readonly body: readonly Statement[];
}

/** The first arm whose tests and guard pass is run. Its bindings are made between the two. */
export interface Arm {
  readonly tests: readonly Expression[];
  readonly bindings: readonly Statement[];
  readonly guard: Expression | undefined;
  readonly body: readonly Statement[];
}

type Action<Kind extends string, Fields = unknown> = { readonly kind: Kind; readonly at: number } & Fields;

export type Statement =
  | Action<"evaluate", { value: Expression }>
  | Action<"declare", { local: Local; value: Expression | undefined }>
  | Action<"assign", { local: Local; value: Expression }>
  | Action<"setMember", { target: Expression; name: string; value: Expression }>
  | Action<"setElement", { list: Expression; index: Expression; value: Expression }>
  | Action<"return", { value: Expression }>
  | Action<"if", { branches: readonly Branch[]; otherwise: readonly Statement[] }>
  | Action<"match", { arms: readonly Arm[] }>
  | Action<"while", Branch>
  | Action<"forEach", { local: Local; list: Expression; body: readonly Statement[] }>
  | Action<"forRange", { local: Local; from: Expression; to: Expression; body: readonly Statement[] }>
  | Action<"break">
  | Action<"continue">;

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export interface Export {
  readonly name: string;
  readonly value: Expression;
}

export interface Program {
  readonly source: SourceFile;
  readonly imports: readonly Import[];
  readonly host: ImportRequest | undefined;
  readonly definitions: readonly Definition[];
  readonly exports: readonly Export[];
}
