// What a front end says of its lowered code that the code itself does not show.
import type { Node, Program } from "estree";

export interface EffectMarks {
  /** Built-in effects, or the ids of declared ones, that whoever uses this node has. */
  readonly performs?: readonly string[];
  /** Effects that the language's checker counts here. They are added where nothing else accounts for them. */
  readonly claims?: readonly string[];
  /** What is read in place of the node's own parts, such as the one export that a helper takes from a module. */
  readonly standsFor?: readonly Node[];
  /** On a call: it builds a value, and runs nothing that it is given. */
  readonly onlyBuilds?: boolean;
  /** On the value of a top-level variable: any code that uses the variable may put a function into it. */
  readonly isShared?: boolean;
  /** On the program: statements that are read as if it had them, for exports with no code, such as generics. */
  readonly unwritten?: Program["body"];
}

type Marked = Node & { effectMarks?: EffectMarks };

/** Changes the node, so it must be one that stands in a single place. */
export function mark<Given extends Node>(node: Given, marks: EffectMarks): Given {
  const earlier = marksOf(node);
  (node as Marked).effectMarks = earlier ? { ...earlier, ...marks } : marks;
  return node;
}

export function marksOf(node: Node): EffectMarks | undefined {
  return (node as Marked).effectMarks;
}
