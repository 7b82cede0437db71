// A module once its names are resolved. Modules are gone: what is left is a graph of lazy terms.
import type { Callee, ImportRequest, ModuleInterface, Type } from "@pkg/compiler";
import type { Span } from "@pkg/diagnostics";
import type { BuiltInPath, Form, OperatorName } from "@pkg/runtime/rim";

/** What evaluating a term can lead to, through the imports that it mentions. */
export interface Reach {
  /** Sorted. Absent where those of an import are unknown. */
  readonly effects: readonly string[] | undefined;
  readonly waits: boolean;
}

export interface Binding {
  readonly name: string;
  /** Absent for a parameter. */
  readonly term: Term | undefined;
  readonly reach: Reach;
}

export type Term = { readonly reach: Reach } & (
  | { readonly kind: "literal"; readonly value: number | string }
  | { readonly kind: "reference"; readonly binding: Binding }
  | { readonly kind: "builtIn"; readonly path: BuiltInPath }
  | { readonly kind: "operator"; readonly name: OperatorName }
  | Call
  | Lambda
  | Data
  | Imported
);

export interface Call {
  readonly kind: "call";
  readonly callee: Term;
  readonly args: readonly Term[];
  readonly at: Span;
  /** How deep calls nest in it. */
  readonly height: number;
}

export interface Lambda {
  readonly kind: "lambda";
  readonly parameters: readonly Binding[];
  /** All that its body defines, each before its uses. Being lazy, they can be made on entry. */
  readonly bindings: readonly Binding[];
  readonly body: Term;
}

export type Data =
  | { readonly kind: "product"; readonly name: string; readonly fields: readonly string[] }
  | { readonly kind: "field"; readonly name: string }
  | { readonly kind: "variant"; readonly form: Form; readonly tag: string }
  | {
      readonly kind: "matcher";
      readonly form: Form;
      readonly name: string;
      readonly cases: readonly string[];
    };

export type Imported = { readonly request: ImportRequest; readonly type: Type } & (
  | /** From another Rim module, as the lazy term itself. */ { readonly kind: "native"; readonly key: string }
  | {
      readonly kind: "foreign";
      readonly from: ModuleInterface;
      readonly path: readonly string[];
      readonly callee: Callee | undefined;
      readonly isListed: boolean;
      readonly at: Span;
    }
);

/** A value that a module exports, at any depth. */
export interface Exported {
  readonly path: readonly string[];
  readonly binding: Binding;
  readonly at: Span;
  readonly doc: string | undefined;
}

/** A module as other languages see it, by its JavaScript names. */
export type Surface = ReadonlyMap<string, { readonly exported: Exported; readonly type: Type } | Surface>;

export interface Program {
  readonly bindings: readonly Binding[];
  /** Absent where nothing can import the module. */
  readonly exports: { readonly values: readonly Exported[]; readonly surface: Surface } | undefined;
  readonly entry: (Exported & { readonly printsResult: boolean }) | undefined;
  readonly tests: readonly Exported[];
}

export const PURE: Reach = { effects: [], waits: false };

export function joinReach(reaches: readonly Reach[]): Reach {
  const distinct = [...new Set(reaches)].filter((reach) => reach !== PURE);
  if (distinct.length <= 1) return distinct[0] ?? PURE;
  const areKnown = distinct.every(({ effects }) => effects !== undefined);
  return {
    effects: areKnown ? [...new Set(distinct.flatMap(({ effects }) => effects ?? []))].sort() : undefined,
    waits: distinct.some(({ waits }) => waits),
  };
}
