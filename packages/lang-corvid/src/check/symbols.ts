import type * as Interface from "@pkg/compiler";
import type { Behavior } from "../effects/behavior.ts";
import type { Definition, Expression } from "../ir.ts";
import type { FunctionDeclaration } from "../syntax/ast.ts";
import type { FunctionType, NamedType, SumType, Type, Variant } from "../types/model.ts";
import type { ImportedNames } from "./imported-names.ts";

/** A function that is known by name, declared here or imported. */
export interface Callable {
  readonly kind: "callable";
  readonly name: string;
  readonly role: FunctionDeclaration["role"] | "constructor" | undefined;
  /** More than one where a foreign function has overloads. */
  readonly signatures: readonly FunctionType[];
  /** The label that a call must be approved by. */
  readonly approval: string | undefined;
  /** Tells a tool or a prompt from any other, whatever it has been imported as. */
  readonly origin: string | undefined;
  /** Called in its place where a Result is wanted. */
  readonly resultForm?: Value | undefined;
  readonly behavior: Behavior;
  readonly reference: Expression;
}

export interface LocalFunction extends Callable {
  readonly declaration: FunctionDeclaration;
  readonly type: FunctionType;
  readonly definition: Definition;
  readonly owner: NamedType | undefined;
}

export type Value =
  | Callable
  | { readonly kind: "constant"; readonly reference: Expression }
  /** Any name of a JavaScript module that has no types. */
  | { readonly kind: "untyped"; readonly exporter: Expression; readonly name: string }
  | { readonly kind: "variant"; readonly sum: SumType; readonly variant: Variant }
  | { readonly kind: "module"; readonly names: ImportedNames };

/** One name can stand for a thing of each sort at once, as a class is both a type and a constructor. */
export interface Meanings {
  value?: Value;
  type?: Type;
  /** The id of an effect. */
  effect?: string;
  /** The tool that this label approves. */
  approval?: Callable;
}

export interface ImportedMeanings extends Meanings {
  /** The entries of the interface that gave them. */
  readonly exports: readonly Interface.Export[];
}
