/**
 * Everything reachable from the roots, each after what it depends on, except within a cycle. It keeps its
 * own stack, since a chain of calls can be as long as the file.
 */
export function dependenciesFirst<T>(roots: Iterable<T>, dependenciesOf: (item: T) => Iterable<T>): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const path: T[] = [];
  const remaining = [roots[Symbol.iterator]()];
  for (let top = remaining.at(-1); top; top = remaining.at(-1)) {
    const next = top.next();
    if (next.done) {
      remaining.pop();
      if (path.length > 0) order.push(path.pop() as T);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      path.push(next.value);
      remaining.push(dependenciesOf(next.value)[Symbol.iterator]());
    }
  }
  return order;
}
