import { MAX_DEPTH, type Reporter } from "@pkg/compiler";
import type { Behavior, Step } from "../effects/behavior.ts";
import type { Local } from "../ir.ts";
import type { Name, Node } from "../syntax/ast.ts";
import type { Type } from "../types/model.ts";
import { type Waiting, waitsIf } from "../types/waiting.ts";
import type { Approval } from "./approvals.ts";
import type { ModuleScope } from "./module-scope.ts";
import type { LocalFunction } from "./symbols.ts";

/** The function or lambda whose statements are being checked. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly level: number;
  readonly kind: "function" | "lambda" | "try";
  readonly waiting: Waiting;
  readonly captures: Set<Local>;
  readonly result: Type;
  /** The result's type is not written, so the first `return` or `?` decides it. */
  readonly isInferred: boolean;
  /** What an inferred result is wanted for. */
  readonly hint: Type | undefined;
  /** A `?` has made an inferred result one of these, and plain values are wrapped to match. */
  envelope: "result" | "option" | undefined;
  /** Approvals before this index were given outside a lambda that may be called from anywhere. */
  readonly firstApproval: number;
  loop: { hasBreak: boolean } | undefined;
  /** Variables set by the earlier branches of each enclosing `if` or `match`. */
  readonly siblings: Map<string, Local>[];
}

export type FrameOptions = Pick<
  Frame,
  "kind" | "waiting" | "result" | "isInferred" | "hint" | "firstApproval"
>;

function newFrame(parent: Frame | undefined, options: FrameOptions): Frame {
  const { kind, waiting, result, isInferred, hint, firstApproval } = options;
  const level = parent ? parent.level + 1 : 0;
  return {
    parent,
    level,
    kind,
    waiting,
    captures: new Set(),
    result,
    isInferred,
    hint,
    envelope: undefined,
    firstApproval,
    loop: undefined,
    siblings: [],
  };
}

interface Binding {
  readonly local: Local;
  readonly shadowed: Local | undefined;
  /** Set by plain assignment, so it lasts beyond an `if` whose every branch sets it. */
  readonly canOutlive: boolean;
}

/** The state of checking one top-level function: its variables, approvals and effects so far. */
export class Body {
  readonly scope: ModuleScope;
  readonly reporter: Reporter;
  readonly owner: LocalFunction;
  readonly locals = new Map<string, Local>();
  /** Variables whose block has ended, to explain a later use of one. */
  readonly expired = new Set<string>();
  /** Variables whose types later code may make larger, as `xs.append(…)` does for `xs = []`. */
  readonly growable: { readonly name: Name; readonly type: Type }[] = [];
  readonly approvals: Approval[] = [];
  /** Every approval of the function so far, in scope or not. */
  readonly pastApprovals: Approval[] = [];
  /** Calls whose value is taken apart as a Result. */
  readonly outcomes = new Set<Node>();
  frame: Frame;
  steps: Step[];
  depth = 0;
  private readonly bindings: Binding[] = [];

  constructor(scope: ModuleScope, owner: LocalFunction) {
    this.scope = scope;
    this.reporter = scope.reporter;
    this.owner = owner;
    this.steps = owner.behavior.steps;
    const { waiting, result } = owner.type;
    const isInferred = owner.declaration.result === undefined && result.kind === "variable";
    this.frame = newFrame(undefined, {
      kind: "function",
      waiting,
      result,
      isInferred,
      hint: undefined,
      firstApproval: 0,
    });
  }

  declare(name: string, type: Type, canOutlive = false): Local {
    const local: Local = { name, type, level: this.frame.level, isReassigned: false, isHoisted: false };
    this.bind(local, canOutlive);
    return local;
  }

  bind(local: Local, canOutlive: boolean): void {
    this.bindings.push({ local, shadowed: this.locals.get(local.name), canOutlive });
    this.locals.set(local.name, local);
  }

  /** Finds a variable, and has each lambda between here and its declaration capture it. */
  use(name: string): Local | undefined {
    const local = this.locals.get(name);
    for (
      let frame: Frame | undefined = this.frame;
      local && frame && frame.level > local.level;
      frame = frame.parent
    ) {
      frame.captures.add(local);
    }
    return local;
  }

  /** Variables and approvals end with their block. Those variables that may outlive it are put in `leavers`. */
  inBlock<T>(check: () => T, leavers?: Local[]): T {
    const bindingCount = this.bindings.length;
    const approvalCount = this.approvals.length;
    const result = check();
    while (this.bindings.length > bindingCount) {
      const { local, shadowed, canOutlive } = this.bindings.pop() as Binding;
      if (shadowed) this.locals.set(local.name, shadowed);
      else this.locals.delete(local.name);
      this.expired.add(local.name);
      if (canOutlive) leavers?.push(local);
    }
    this.approvals.length = approvalCount;
    return result;
  }

  inFrame<T>(options: FrameOptions, check: (frame: Frame) => T): T {
    const outer = this.frame;
    this.frame = newFrame(outer, options);
    const result = this.inBlock(() => check(this.frame));
    this.frame = outer;
    return result;
  }

  /** Records the steps of some code apart from those around it. */
  withSteps<T>(steps: Step[], check: () => T): T {
    const outer = this.steps;
    this.steps = steps;
    const result = check();
    this.steps = outer;
    return result;
  }

  noteCall(callee: Behavior, at: Node): void {
    this.owner.behavior.callees.add(callee);
    this.steps.push({ kind: "call", callee, at });
  }

  waitFor(waiting: Waiting): void {
    waitsIf(this.frame.waiting, waiting);
  }

  /** Goes one level deeper, unless that is past the limit. */
  descend(at: Node): boolean {
    if (this.depth < MAX_DEPTH) {
      this.depth++;
      return true;
    }
    this.reporter.error(
      "corvid-limit",
      { start: at.start, end: at.start + 1 },
      {
        message: `this chain of operators, calls or branches is more than ${MAX_DEPTH} deep`,
        hint: "split it with variables, or use a list, a map or a `match`",
      },
    );
    return false;
  }
}
