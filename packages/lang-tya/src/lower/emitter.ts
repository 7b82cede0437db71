import { js, type LowerContext } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import type * as ES from "estree";
import type { Checked, ForeignExport, Meaning, OwnType, Variable } from "../check/model.ts";
import { CORE_ENTRY } from "../library.ts";
import type { ClassMember, Node } from "../syntax/ast.ts";
import { numericVariables } from "./kinds.ts";

/** The function that is being written. */
export interface Frame {
  readonly source: SourceFile;
  readonly temporaries: string[];
  /** It may wait for a promise that a call turns out to give. */
  readonly canWait: boolean;
  /** Its name, if that ends in `?`. */
  readonly predicate?: string;
  readonly within?: { readonly type: OwnType; readonly member: ClassMember };
}

export class Emitter {
  readonly checked: Checked;
  readonly context: LowerContext;
  readonly numeric: ReadonlySet<Variable>;
  /** By run-time entry, the name that it is imported under. */
  readonly entries = new Map<string, string>();
  /** The constants that hold what is used of other languages' modules. */
  readonly foreignNames = new Map<ForeignExport, string>();
  readonly constants: ES.Statement[] = [];
  frame: Frame;
  #serial = 0;

  constructor(checked: Checked, context: LowerContext, frame: Frame) {
    this.checked = checked;
    this.context = context;
    this.frame = frame;
    this.numeric = numericVariables(checked);
  }

  meaningOf(node: Node): Meaning | undefined {
    return this.checked.meanings.get(node);
  }

  /** For a name that is assigned or bound, which the checker has made a variable. */
  variableOf(node: Node): Variable {
    return this.meaningOf(node) as Variable;
  }

  support(name: string, entry = CORE_ENTRY): ES.Expression {
    const local = `$${entry.replaceAll("-", "_")}`;
    this.entries.set(entry, local);
    return js.member(js.id(local), name);
  }

  /** Calls a function of the run-time support. If that fails, the error is shown at `at`. */
  help(at: Node, name: string, ...args: ES.Expression[]): ES.Expression {
    return this.locate(js.call(this.locate(this.support(name), at), args), at);
  }

  locate<Located extends ES.Node>(node: Located, at: Node): Located {
    return js.locate(node, this.frame.source, at.start);
  }

  freshName(stem: string): string {
    return `$${stem}${++this.#serial}`;
  }

  temporary(): ES.Identifier {
    const name = this.freshName("t");
    this.frame.temporaries.push(name);
    return js.id(name);
  }

  /** Evaluates `value` once. `use` gets the expression that does so, and one that only reads the result. */
  once(
    value: ES.Expression,
    use: (first: ES.Expression, again: ES.Expression) => ES.Expression,
  ): ES.Expression {
    if (value.type === "Identifier" || value.type === "ThisExpression") return use(value, value);
    const temporary = this.temporary();
    return use(js.assign(temporary, value), temporary);
  }

  /** Writes statements in a frame of their own, and declares its temporaries before them. */
  inFrame(frame: Omit<Frame, "temporaries">, write: () => ES.Statement[]): ES.Statement[] {
    const outer = this.frame;
    const temporaries: string[] = [];
    this.frame = { ...frame, temporaries };
    const body = write();
    this.frame = outer;
    return [...declareAll(temporaries), ...body];
  }

  /** Changes the file and the class, for code that still runs in the current function. */
  inPlace<Written>(place: Pick<Frame, "source" | "within">, write: () => Written): Written {
    const outer = this.frame;
    this.frame = { ...outer, ...place };
    const written = write();
    this.frame = outer;
    return written;
  }
}

export function declareAll(names: readonly string[]): ES.Statement[] {
  const declarations = names.flatMap((name) => js.declare("let", name).declarations);
  return names.length === 0 ? [] : [{ type: "VariableDeclaration", kind: "let", declarations }];
}

export const NIL: ES.Expression = js.literal(null);
export const THIS: ES.Expression = { type: "ThisExpression" };
