import type { Reporter } from "@pkg/compiler";
import type { Expression, Global, Routine } from "../ir.ts";
import type { Node } from "../syntax/ast.ts";
import { FormTable } from "../types/forms.ts";
import type { NominalType, Type } from "../types/model.ts";
import type { Scope } from "./scope.ts";
import type { Namespace } from "./symbols.ts";

/** A place where a routine is called without waiting, which is an error if it turns out to wait. */
export interface PlainUse {
  readonly routine: Routine;
  readonly scope: Scope;
  readonly node: Node;
}

/** What the checking of one module gathers. */
export class Checker {
  readonly reporter: Reporter;
  readonly forms = new FormTable();
  /** By the keys of their units. */
  readonly modules = new Map<string, Namespace>();
  readonly instances = new Map<string, Routine>();
  readonly types = new Map<string, NominalType>();
  readonly foreignTypes = new Map<string, Type>();
  /** Those that this module compiles. */
  readonly routines: Routine[] = [];
  readonly globals: Global[] = [];
  readonly plainUses = new Map<Expression, PlainUse>();
  /** The declarations being resolved, to find one that is defined by itself. */
  readonly resolving = new Set<unknown>();
  /** Bodies and other work that is put off, so that a chain of calls costs no stack. */
  readonly pending: (() => void)[] = [];
  /** How many `defer`s each routine has so far, and their length in characters. */
  readonly defers = new Map<Routine | undefined, { readonly count: number; readonly length: number }>();
  deferredCopies = 0;
  depth = 0;
  steps = 0;
  /** A limit was passed, and nothing more is checked. */
  isExhausted = false;

  constructor(reporter: Reporter) {
    this.reporter = reporter;
  }

  drain(): void {
    for (const work of this.pending) if (!this.isExhausted) work();
    this.pending.length = 0;
  }
}
