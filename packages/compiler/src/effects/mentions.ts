// What one piece of lowered code names, and whether any of it runs when the piece is evaluated.
import type * as ES from "estree";
import { marksOf } from "./marks.ts";

/** A name and the members that are read from it, as in `money.add`. */
export type NamePath = readonly [name: string, ...members: string[]];

export interface MentionListener {
  /** Whether the name is declared at the top of the module. A local that hides one counts as it. */
  isTopLevel(name: string): boolean;
  onMention(path: NamePath): void;
  onAssign(path: NamePath): void;
  onEffects(kind: "performs" | "claims", effects: readonly string[]): void;
}

export function pathOf(node: ES.Node): NamePath | undefined {
  if (marksOf(node)) return undefined;
  if (node.type === "Identifier") return [node.name];
  if (node.type !== "MemberExpression") return undefined;
  const key = keyOf(node.property, node.computed);
  const owner = key === undefined ? undefined : pathOf(node.object);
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

  /** Tells the listener what the node names, and gives whether evaluating it calls anything. */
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
        if (this.#listener.isTopLevel(node.name)) this.#listener.onMention([node.name]);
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
    const members: string[] = [];
    let owner: ES.Node = node;
    while (owner.type === "MemberExpression" && (owner === node || !marksOf(owner))) {
      const key = keyOf(owner.property, owner.computed);
      if (key === undefined) {
        members.length = 0;
        this.#visit(owner.property);
      } else members.push(key);
      owner = owner.object;
    }
    if (owner.type !== "Identifier" || marksOf(owner)) this.#visit(owner);
    else if (this.#listener.isTopLevel(owner.name))
      this.#listener.onMention([owner.name, ...members.reverse()]);
  }

  #visitAssignment({ left, right }: ES.AssignmentExpression): void {
    const path = pathOf(left);
    if (path && this.#listener.isTopLevel(path[0])) this.#listener.onAssign(path);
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
