// What one piece of lowered code names, and whether any of it runs when the piece is evaluated.
import { UNKNOWN_EFFECT } from "@pkg/manifest";
import type * as ES from "estree";
import { marksOf } from "./marks.ts";

/**
 * Types are not checked at every call, so code that reads one of these members plainly may get JavaScript's
 * own, which lead to `Function`.
 */
const REFLECTIVE: ReadonlySet<string> = new Set(
  "constructor __proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__".split(" "),
);

/** A name and the members that are read from it, as in `money.add`. */
export type NamePath = readonly [name: string, ...members: string[]];

/** Locals are among the names. One that hides a top-level name counts as that, which can only add effects. */
export interface MentionListener {
  onName(name: string): void;
  /** Whether it is worth knowing which members are read from the name. */
  hasMembers(name: string): boolean;
  onPath(path: NamePath): void;
  onAssign(path: NamePath): void;
  onEffects(kind: "performs" | "claims", effects: readonly string[]): void;
}

export function pathOf(node: ES.Node): NamePath | undefined {
  if (node.type === "Identifier") return [node.name];
  if (node.type !== "MemberExpression") return undefined;
  const key = keyOf(node.property, node.computed);
  const owner = key === undefined || marksOf(node.object) ? undefined : pathOf(node.object);
  return owner && key !== undefined ? [...owner, key] : undefined;
}

export function keyOf(key: ES.Node, computed: boolean): string | undefined {
  if (key.type === "Literal") return typeof key.value === "string" ? key.value : undefined;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

export class MentionReader {
  readonly #listener: MentionListener;
  #functionDepth = 0;
  #runs = false;

  constructor(listener: MentionListener) {
    this.#listener = listener;
  }

  /** Tells the listener what the node names, and gives whether evaluating it calls or changes anything. */
  read(node: ES.Node): boolean {
    this.#runs = false;
    this.#visit(node);
    return this.#runs;
  }

  #visit(node: ES.Node | null | undefined): void {
    if (!node) return;
    const marks = marksOf(node);
    if (marks?.performs) this.#listener.onEffects("performs", marks.performs);
    if (marks?.claims) this.#listener.onEffects("claims", marks.claims);
    if (marks?.standsFor) this.#visitAll(marks.standsFor);
    else this.#visitParts(node, marks?.onlyBuilds ?? false);
  }

  #visitAll(nodes: readonly (ES.Node | null)[]): void {
    for (const node of nodes) this.#visit(node);
  }

  #visitParts(node: ES.Node, onlyBuilds: boolean): void {
    switch (node.type) {
      case "Literal":
      case "MetaProperty":
      case "BreakStatement":
      case "ContinueStatement":
        break;
      case "Identifier":
        this.#listener.onName(node.name);
        break;
      case "MemberExpression":
        this.#visitMember(node);
        break;
      case "Property":
        if (node.computed) this.#visit(node.key);
        this.#visit(node.value);
        break;
      case "CallExpression":
      case "NewExpression":
        this.#runs ||= this.#functionDepth === 0 && !onlyBuilds;
        this.#visit(node.callee);
        this.#visitAll(node.arguments);
        break;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        this.#functionDepth++;
        for (const parameter of node.params) if (parameter.type !== "Identifier") this.#visit(parameter);
        this.#visit(node.body);
        this.#functionDepth--;
        break;
      case "AssignmentExpression":
        this.#visitAssignment(node);
        break;
      // The commonest of the rest are spelled out, since going by their keys takes several times as long.
      case "BinaryExpression":
      case "LogicalExpression":
        this.#visit(node.left);
        this.#visit(node.right);
        break;
      case "IfStatement":
      case "ConditionalExpression":
        this.#visit(node.test);
        this.#visit(node.consequent);
        this.#visit(node.alternate);
        break;
      case "BlockStatement":
        this.#visitAll(node.body);
        break;
      case "ArrayExpression":
        this.#visitAll(node.elements);
        break;
      case "ObjectExpression":
        this.#visitAll(node.properties);
        break;
      case "ExpressionStatement":
        this.#visit(node.expression);
        break;
      case "ReturnStatement":
      case "UnaryExpression":
      case "AwaitExpression":
      case "UpdateExpression":
        this.#visit(node.argument);
        break;
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          if (id.type !== "Identifier") this.#visit(id);
          this.#visit(init);
        }
        break;
      default:
        this.#visitByKeys(node);
    }
  }

  #visitMember(node: ES.MemberExpression): void {
    // The longest chain of plain members that starts at the innermost owner.
    let chain: ES.Node = node;
    let owner: ES.Node = node;
    while (owner.type === "MemberExpression" && (owner === node || !marksOf(owner))) {
      const key = keyOf(owner.property, owner.computed);
      if (key === undefined) {
        chain = owner.object;
        this.#visit(owner.property);
      } else if (REFLECTIVE.has(key)) this.#listener.onEffects("performs", [UNKNOWN_EFFECT]);
      owner = owner.object;
    }
    const isNarrowed =
      owner.type === "Identifier" && !marksOf(owner) && this.#listener.hasMembers(owner.name);
    const path = isNarrowed ? pathOf(chain) : undefined;
    if (path) this.#listener.onPath(path);
    else this.#visit(owner);
  }

  #visitAssignment({ left, right }: ES.AssignmentExpression): void {
    const path = pathOf(left);
    if (path) this.#listener.onAssign(path);
    this.#runs ||= this.#functionDepth === 0;
    this.#visit(left);
    this.#visit(right);
  }

  #visitByKeys(node: ES.Node): void {
    for (const value of Object.values(node)) {
      if (Array.isArray(value)) this.#visitAll(value);
      else if (typeof value?.type === "string") this.#visit(value);
    }
  }
}
