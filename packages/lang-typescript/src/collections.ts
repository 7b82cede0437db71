/** Gives what `map` holds for `key`, computing it the first time. */
export function memoized<Key, Value>(map: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key) as Value;
}

/** Every node that can be reached from the roots, each after those that it leads to. */
export function reachable<Node>(roots: Iterable<Node>, next: (node: Node) => Iterable<Node>): Node[] {
  const seen = new Set<Node>();
  const order: Node[] = [];
  const stack: { node?: Node; rest: Iterator<Node> }[] = [{ rest: roots[Symbol.iterator]() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.rest.next();
    if (step.done) {
      stack.pop();
      if (top.node !== undefined) order.push(top.node);
    } else if (!seen.has(step.value)) {
      seen.add(step.value);
      stack.push({ node: step.value, rest: next(step.value)[Symbol.iterator]() });
    }
  }
  return order;
}
