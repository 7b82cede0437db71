// What the checker hands to the lowering: generics are instantiated, and every copy and conversion is explicit.
import type { ImportRequest } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import type { FormOf } from "@pkg/runtime/cyrus";
import type { ArithmeticOperator } from "./syntax/ast.ts";
import type { FunctionType, Type } from "./types/model.ts";

export interface Local {
  readonly name: string;
  readonly type: Type;
  readonly isMutable: boolean;
  /** Made by the checker, to evaluate something once. */
  readonly isTemporary?: boolean;
  /** Its address is taken, so it lives in an array of one. */
  isBoxed?: boolean;
}

/** An import of this module, and then the imports that each module passes on, by their exported names. */
export interface Route {
  readonly request: ImportRequest;
  readonly via: readonly string[];
}

/** A function with all its types known, or the initializer of a global. */
export interface Routine {
  readonly name: string;
  readonly type: FunctionType;
  /** An offset into the module's source, for a stack that overflows as the routine is entered. */
  at?: number;
  /** Where it is compiled elsewhere. */
  readonly external?: Expression;
  /** The generic of another module that it is a version of, or is written in. */
  copiedFrom?: { readonly route: Route; readonly name: string };
  parameters: readonly Local[];
  body: readonly Statement[];
  readonly callees: Set<Routine>;
  /** Those that it takes as values, and the initializers of the globals that it uses. */
  readonly mentions: Set<Routine>;
  /** Absent where they are unknown. */
  effects: Set<string> | undefined;
  /** It calls an async function, directly or not. */
  waits: boolean;
}

export interface Global {
  readonly name: string;
  readonly initializer: Routine;
  readonly mayHoldFunction: boolean;
}

export type RuntimeEntry = "cyrus" | "cyrus-foreign" | "cyrus-libc";

export type RawOperator = "===" | "!==" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||" | "??";

export type Operation =
  | { readonly kind: "literal"; readonly value: number | bigint | boolean | string | null | undefined }
  | { readonly kind: "json"; readonly value: unknown }
  | { readonly kind: "text"; readonly bytes: string }
  | { readonly kind: "form"; readonly index: number }
  | { readonly kind: "local"; readonly local: Local }
  /** The array of one that holds the variable. */
  | { readonly kind: "box"; readonly of: Local | Global }
  | { readonly kind: "routine"; readonly routine: Routine }
  | { readonly kind: "module"; readonly route: Route }
  | { readonly kind: "support"; readonly entry: RuntimeEntry; readonly name: string }
  | { readonly kind: "member"; readonly owner: Expression; readonly key: Expression }
  | { readonly kind: "byte"; readonly text: Expression; readonly index: Expression }
  | { readonly kind: "assign"; readonly target: Expression; readonly value: Expression }
  | {
      readonly kind: "call";
      readonly callee: Expression;
      readonly args: readonly Expression[];
      /** Where the callee is foreign. A routine says for itself whether it waits. */
      readonly style?: "await" | "new";
      readonly neverReturns?: boolean;
    }
  | {
      readonly kind: "arithmetic";
      readonly operator: ArithmeticOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: "operator";
      readonly operator: RawOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "unary"; readonly operator: "!" | "-" | "+"; readonly operand: Expression }
  | { readonly kind: "object"; readonly fields: readonly (readonly [string, Expression])[] }
  | { readonly kind: "array"; readonly items: readonly Expression[] }
  | { readonly kind: "shallow-copy"; readonly value: Expression }
  | { readonly kind: "sequence"; readonly steps: readonly Expression[] };

export type Expression = Operation & {
  readonly type: Type;
  /** An offset into the module's source, for what can fail. */
  readonly at?: number;
  /** Set where it stands for stored data, which is copied when it is used as a value. */
  readonly place?: "mutable" | "readonly";
};

export interface Arm {
  readonly test: Expression;
  readonly body: readonly Statement[];
}

export type Statement =
  | { readonly kind: "declare"; readonly local: Local; readonly value: Expression }
  | { readonly kind: "evaluate"; readonly value: Expression }
  | { readonly kind: "return"; readonly value?: Expression }
  | { readonly kind: "break" | "continue" }
  | { readonly kind: "block" | "defer"; readonly body: readonly Statement[] }
  | { readonly kind: "if"; readonly arms: readonly Arm[]; readonly otherwise: readonly Statement[] }
  | {
      readonly kind: "loop";
      readonly test?: Expression;
      readonly step?: Expression;
      readonly body: readonly Statement[];
    };

export interface Test {
  readonly name: string;
  readonly line: number;
  readonly routine: Routine;
}

export interface Program {
  readonly source: SourceFile;
  readonly requests: readonly ImportRequest[];
  readonly forms: readonly FormOf<number>[];
  readonly routines: readonly Routine[];
  /** In the order of their initialization. */
  readonly globals: readonly Global[];
  readonly exports: ReadonlyMap<string, Expression>;
  /** By name, all that the body of each generic that importers can reach may use. */
  readonly generics: ReadonlyMap<string, readonly Expression[]>;
  readonly tests: readonly Test[];
}
