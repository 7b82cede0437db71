/** Everything that `starts` reach, each after what it depends on. A cycle is broken where it was entered. */
export function dependenciesFirst<Node>(
  starts: Iterable<Node>,
  dependenciesOf: (node: Node) => Iterable<Node>,
): Node[] {
  const order: Node[] = [];
  const seen = new Set<Node>();
  // A stack of its own, as a chain of dependencies may be deeper than the call stack.
  const stack: { node?: Node; rest: Iterator<Node> }[] = [{ rest: starts[Symbol.iterator]() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.rest.next();
    if (next.done) {
      if (top.node !== undefined) order.push(top.node);
      stack.pop();
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      stack.push({ node: next.value, rest: dependenciesOf(next.value)[Symbol.iterator]() });
    }
  }
  return order;
}
