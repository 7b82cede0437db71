import { js } from "@pkg/compiler";
import type * as ES from "estree";
import type { Local } from "../ir.ts";
import { isTaken, type ModuleWriter } from "./module-writer.ts";

/** The variables of one top-level function, and of the lambdas inside it. */
export class FunctionWriter {
  readonly module: ModuleWriter;
  /** In code that is likely to be repeated, where quicker code is worth its length. */
  isHot: boolean;
  /** The counters of loops that stay far below 2^53. */
  readonly smallIntegers = new Set<Local>();
  /** To be declared at the top of the current function or lambda. */
  private hoisted = new Set<string>();
  private readonly variables = new Map<Local, ES.Identifier>();
  private readonly uses = new Map<string, number>();
  private temporaries = 0;

  constructor(module: ModuleWriter, isHot: boolean) {
    this.module = module;
    this.isHot = isHot;
  }

  variable(local: Local): ES.Identifier {
    const known = this.variables.get(local);
    if (known) return known;
    const variable = js.id(local.name === "" ? this.fresh() : this.claim(local.name));
    this.variables.set(local, variable);
    return variable;
  }

  nameOf(local: Local): string {
    return this.variable(local).name;
  }

  fresh(): string {
    return `$${++this.temporaries}`;
  }

  hoist(name: string): ES.Identifier {
    this.hoisted.add(name);
    return js.id(name);
  }

  /** Lowers the statements of a function or a lambda, and declares above them what they hoisted. */
  body(lower: (out: ES.Statement[]) => void): ES.Statement[] {
    const outer = this.hoisted;
    const out: ES.Statement[] = [];
    this.hoisted = new Set();
    lower(out);
    if (this.hoisted.size > 0) {
      const declarations = [...this.hoisted].flatMap((name) => js.declare("let", name).declarations);
      out.unshift({ type: "VariableDeclaration", kind: "let", declarations });
    }
    this.hoisted = outer;
    return out;
  }

  private claim(wanted: string): string {
    const isOutside = isTaken(wanted) || this.module.functionNames.has(wanted);
    const count = (this.uses.get(wanted) ?? (isOutside ? 1 : 0)) + 1;
    this.uses.set(wanted, count);
    return count === 1 ? wanted : `${wanted}$_${count}`;
  }
}
