import { js, type Reporter } from "@pkg/compiler";
import type { Call, ClassMember, Node, SuperCall } from "../syntax/ast.ts";
import type { Checked, Meaning, OwnType, Routine, Variable } from "./model.ts";

export interface CallSite {
  readonly call: Call;
  readonly scope: Scope;
}

/** What the checks of one unit gather. */
export interface Findings extends Checked {
  readonly calls: CallSite[];
  readonly effects: Set<string>;
  /** Names that yield to the built-ins: the members of the module itself, and the classes of sibling files. */
  readonly fallbacks: Map<string, Meaning>;
  /** Classes that another file keeps to itself. */
  readonly hiddenClasses: Set<string>;
  /** The first variable of each name, for the hint when it is used outside its block. */
  readonly assignedNames: Set<string>;
  serial: number;
}

/** Where in a class the code stands. */
export interface ClassPlace {
  readonly type: OwnType;
  readonly member: ClassMember;
  readonly superCalls: SuperCall[];
  /** The first `self` or `return` of the member's own body. */
  firstUse?: Node;
}

interface Surroundings {
  readonly findings: Findings;
  readonly reporter: Reporter;
  readonly routine: Routine;
  readonly inLoop: boolean;
  readonly place: ClassPlace | undefined;
}

export class Scope implements Surroundings {
  readonly findings: Findings;
  readonly reporter: Reporter;
  readonly routine: Routine;
  readonly inLoop: boolean;
  readonly place: ClassPlace | undefined;
  readonly names = new Map<string, Meaning>();
  readonly #parent: Scope | undefined;

  constructor(surroundings: Surroundings, parent?: Scope) {
    this.findings = surroundings.findings;
    this.reporter = surroundings.reporter;
    this.routine = surroundings.routine;
    this.inLoop = surroundings.inLoop;
    this.place = surroundings.place;
    this.#parent = parent;
  }

  get inFunction(): boolean {
    return this.routine !== this.findings.topLevel;
  }

  child(changes: Partial<Surroundings> = {}): Scope {
    return new Scope({ ...this, ...changes }, this);
  }

  find(name: string): Meaning | undefined {
    return this.names.get(name) ?? this.#parent?.find(name);
  }

  visibleNames(): string[] {
    return [...this.names.keys(), ...(this.#parent?.visibleNames() ?? [])];
  }

  /** Names made by the compiler start with `$`, which no Tya name has. */
  jsName(name: string, isTaken = this.find(name) !== undefined): string {
    const plain = name.replace("?", "$p");
    const isFree = !isTaken && !this.findings.fallbacks.has(name) && !js.isReservedWord(plain);
    return isFree ? plain : `${plain}$${++this.findings.serial}`;
  }

  declare(name: string, traits: Pick<Variable, "isBound" | "mayBeHidden">): Variable {
    const { routine } = this;
    const jsName = this.jsName(name);
    const variable: Variable = {
      kind: "variable",
      name,
      jsName,
      routine,
      ...traits,
      values: [],
      isUsed: false,
    };
    this.names.set(name, variable);
    this.findings.variables.push(variable);
    this.findings.assignedNames.add(name);
    return variable;
  }

  /** Those that the block has to declare. */
  locals(): Variable[] {
    return [...this.names.values()]
      .filter((each) => each.kind === "variable")
      .filter((each) => !each.isBound);
  }
}
