/** By code unit: the same order in every locale. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** A comparator that orders items by one text of each. */
export function byText<Item>(textOf: (item: Item) => string): (a: Item, b: Item) => number {
  return (a, b) => compareText(textOf(a), textOf(b));
}

/** The entries of a map or an object, by key. */
export function sortedEntries<Entry extends readonly [string, unknown]>(entries: Iterable<Entry>): Entry[] {
  return [...entries].sort((a, b) => compareText(a[0], b[0]));
}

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
