/**
 * A copy without spare room. V8 gives an array that has been pushed to space for 17 items, and over the
 * many short lists of a tree that is most of what the garbage collector has to move.
 */
export function trimmed<T>(items: readonly T[]): T[] {
  return items.slice();
}
