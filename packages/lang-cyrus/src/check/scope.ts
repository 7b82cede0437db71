import type { Wording } from "@pkg/compiler";
import { type DiagnosticCode, didYouMean, quote } from "@pkg/diagnostics";
import type { Expression, Local, Routine } from "../ir.ts";
import { MAX_RESOLUTION_DEPTH, MAX_STEPS } from "../limits.ts";
import type { Name, Node } from "../syntax/ast.ts";
import type { NominalType, Type } from "../types/model.ts";
import { type Feature, notSupported } from "../unsupported.ts";
import { INVALID } from "./build.ts";
import type { Checker } from "./checker.ts";
import type { Namespace } from "./symbols.ts";

export interface Setting {
  readonly checker: Checker;
  readonly namespace: Namespace;
  /** The types that the type parameters stand for. */
  readonly bindings: ReadonlyMap<string, Type>;
  readonly self?: NominalType;
  /** In code of another module: the place in this one that needs it. */
  readonly site?: Node;
  readonly routine?: Routine;
  readonly functionName?: string;
  readonly methodName?: string;
  readonly isInLoop?: boolean;
  readonly isDeferred?: boolean;
  /** Only the type of the code is wanted. */
  readonly isDiscarded?: boolean;
  /** Around a lambda, which cannot see its variables. */
  readonly outside?: Scope;
}

const FILE_START: Node = { start: 0, end: 0 };

/** Where a piece of code stands: the names that it sees, and where its errors go. */
export class Scope {
  readonly setting: Setting;
  readonly checker: Checker;
  readonly #parent: Scope | undefined;
  readonly #locals = new Map<string, Local>();

  constructor(setting: Setting, parent?: Scope) {
    this.setting = setting;
    this.checker = setting.checker;
    this.#parent = parent;
  }

  get isOwn(): boolean {
    return this.setting.namespace.unit.role === "own";
  }

  block(changes?: Partial<Setting>): Scope {
    return new Scope(changes ? { ...this.setting, ...changes } : this.setting, this);
  }

  /** The scope of a declaration that `node` uses. */
  visit(node: Node, setting: Pick<Setting, "namespace"> & Partial<Setting>): Scope {
    return new Scope({ checker: this.checker, bindings: new Map(), site: this.locate(node), ...setting });
  }

  locate(node: Node): Node {
    return this.isOwn ? node : (this.setting.site ?? FILE_START);
  }

  at(node: Node): number {
    return this.locate(node).start;
  }

  local(name: string): Local | undefined {
    return this.#locals.get(name) ?? this.#parent?.local(name);
  }

  *localNames(): Iterable<string> {
    yield* this.#locals.keys();
    if (this.#parent) yield* this.#parent.localNames();
  }

  declare(name: Name, type: Type, isMutable: boolean): Local {
    const local = { name: name.text, type, isMutable };
    if (this.#locals.has(name.text)) this.duplicate(name);
    if (name.text !== "_") this.#locals.set(name.text, local);
    return local;
  }

  error(code: DiagnosticCode, node: Node, wording: Wording): Expression {
    if (this.checker.isExhausted) return INVALID;
    const { bindings, namespace } = this.setting;
    const given = [...bindings].flatMap(([name, type]) =>
      type.kind === "unknown" ? [] : `${name} = ${type.name}`,
    );
    const where = this.isOwn ? "" : ` in the module ${quote(namespace.unit.identity.path)}`;
    const context =
      given.length > 0 ? `this is in generic code${where}, with ${given.join(", ")}` : undefined;
    this.checker.reporter.error(code, this.locate(node), { ...wording, cause: wording.cause ?? context });
    return INVALID;
  }

  duplicate(name: Name): void {
    this.error("duplicate-name", name, {
      message: `${quote(name.text)} is declared twice`,
      hint: "rename one of them",
    });
  }

  unsupported(node: Node, feature: Feature): Expression {
    return this.error("cyrus-unsupported", node, notSupported(feature));
  }

  suggest(name: string, candidates: Iterable<string>): string | undefined {
    return this.checker.reporter.isFull ? undefined : didYouMean(name, candidates);
  }

  refuse(node: Node, message: string): void {
    const hint = "simplify it, and look for a definition or a generic that leads back to itself";
    this.error("cyrus-limit", node, {
      message,
      cause: "the manual has a page of limits",
      hint,
    });
    this.checker.isExhausted = true;
  }

  /** Guards a step that may lead into other declarations. Gives `undefined` past the limit. */
  deeper<Result>(node: Node, step: () => Result): Result | undefined {
    const { checker } = this;
    if (checker.depth >= MAX_RESOLUTION_DEPTH) {
      this.refuse(
        node,
        `this is more than ${MAX_RESOLUTION_DEPTH} levels deep with the definitions that it uses`,
      );
    }
    if (++checker.steps > MAX_STEPS)
      this.refuse(node, `this module takes more than ${MAX_STEPS} steps to check`);
    if (checker.isExhausted) return undefined;
    checker.depth++;
    const result = step();
    checker.depth--;
    return result;
  }

  /** Resolves a declaration, unless that is already under way. */
  resolving<Result>(name: Name, step: () => Result): Result | undefined {
    const { resolving } = this.checker;
    if (resolving.has(name)) {
      this.error("invalid-declaration", name, { message: `${quote(name.text)} is defined by itself` });
      return undefined;
    }
    resolving.add(name);
    const result = step();
    resolving.delete(name);
    return result;
  }
}
