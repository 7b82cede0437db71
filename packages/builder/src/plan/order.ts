export interface Ordering<Node> {
  /** The nodes reached, each after all that it leads to. Incomplete where there is a cycle. */
  readonly order: readonly Node[];
  /** The first cycle met, with its first node again at the end. */
  readonly cycle: readonly Node[] | undefined;
}

/** A depth-first walk that keeps its own stack, so that no chain of packages is too long for it. */
export function orderFrom<Node>(
  starts: Iterable<Node>,
  edges: (node: Node) => Iterable<Node>,
): Ordering<Node> {
  const finished = new Set<Node>();
  const open = new Set<Node>();
  const stack: { readonly node: Node; readonly rest: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    open.add(node);
    stack.push({ node, rest: edges(node)[Symbol.iterator]() });
  };
  for (const start of starts) {
    if (!finished.has(start)) enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.rest.next();
      if (next.done) {
        stack.pop();
        open.delete(top.node);
        finished.add(top.node);
      } else if (open.has(next.value)) {
        const trail = [...open];
        return { order: [...finished], cycle: [...trail.slice(trail.indexOf(next.value)), next.value] };
      } else if (!finished.has(next.value)) {
        enter(next.value);
      }
    }
  }
  return { order: [...finished], cycle: undefined };
}
