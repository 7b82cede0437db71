import { type CheckContext, type ImportRequest, Reporter, type Wording } from "@pkg/compiler";
import type { Diagnostic, DiagnosticCode, SourceFile, Span } from "@pkg/diagnostics";
import { type Binding, joinReach, PURE, type Term } from "../ir.ts";
import { MAX_BINDINGS } from "../limits.ts";
import type { File, Item, Node, Path } from "../syntax/ast.ts";
import type { Module, ValueEntry } from "./scope.ts";

/** A call that nests deeper gets a name, which keeps every later pass shallow however long a chain is. */
const MAX_HEIGHT = 12;

export const INVALID: ValueEntry = { binding: { name: "invalid", term: undefined, reach: PURE } };

/** The state of checking one module with its parts. */
export class Context {
  readonly host: CheckContext;
  readonly imports = new Map<ImportRequest, Module>();
  /** The lists of items around the place being checked, to explain why one of them is not in scope. */
  readonly enclosing: (readonly Item[])[] = [];
  readonly topBindings: Binding[] = [];
  /** Those of the innermost function. */
  bindings = this.topBindings;
  file: File;
  /** The path of the innermost `from`. */
  from: Path | undefined;
  itemCount = 0;
  readonly #reporters = new Map<SourceFile, Reporter>();
  readonly #reported = new Set<string>();

  constructor(root: File, host: CheckContext) {
    this.file = root;
    this.host = host;
  }

  get diagnostics(): Diagnostic[] {
    return [...this.#reporters.values()].flatMap((reporter) => reporter.inSourceOrder());
  }

  /** Once it is, suggestions are not worth searching for. */
  get isFull(): boolean {
    return this.#reporters.get(this.file.source)?.isFull ?? false;
  }

  span({ start, end }: Node): Span {
    return { source: this.file.source, start, end };
  }

  error(code: DiagnosticCode, node: Node | Span, wording: Wording): void {
    const source = "source" in node ? node.source : this.file.source;
    // A part that is named in two places is checked twice.
    const key = `${source.path}:${node.start}:${code}`;
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    const reporter = this.#reporters.get(source) ?? new Reporter(source);
    this.#reporters.set(source, reporter);
    reporter.error(code, node, wording);
  }

  bind(name: string, term: Term, at: Node, bindings = this.bindings): Binding {
    const binding = { name, term, reach: term.reach };
    if (bindings.push(binding) === MAX_BINDINGS + 1) {
      this.error("rim-limit", at, {
        message: `more than ${MAX_BINDINGS} values are defined together`,
        hint: "move some of them into functions, or into another package",
      });
    }
    return binding;
  }

  call(callee: Term, args: readonly Term[], at: Node): Term {
    const parts = [callee, ...args];
    const height = 1 + parts.reduce((most, part) => Math.max(most, heightOf(part)), 0);
    const reach = joinReach(parts.map((part) => part.reach));
    const term: Term = { kind: "call", callee, args, at: this.span(at), height, reach };
    return height < MAX_HEIGHT ? term : reference(this.bind("part", term, at));
  }
}

function heightOf(term: Term): number {
  if (term.kind === "lambda") return term.bindings.length > 0 ? MAX_HEIGHT : 1 + heightOf(term.body);
  return term.kind === "call" ? term.height : 0;
}

export function reference(binding: Binding): Term {
  return { kind: "reference", binding, reach: binding.reach };
}
