/** Something of the old version, and its counterpart in the new. */
export type Pair<Item> = readonly [before: Item, after: Item];

export function mapPair<Item, Result>(
  [before, after]: Pair<Item>,
  map: (item: Item) => Result,
): Pair<Result> {
  return [map(before), map(after)];
}

/** Both at once, so that the two requests travel to the compiler as one message. */
export function askBoth<Item, Result>(
  pair: Pair<Item>,
  ask: (item: Item) => Promise<Result>,
): Promise<Pair<Result>> {
  return Promise.all(mapPair(pair, ask));
}

/** Pairs by position, as far as both lists go. */
export function zip<Item>([before, after]: Pair<readonly Item[]>): Pair<Item>[] {
  return before.slice(0, after.length).map((item, index) => [item, after[index] as Item]);
}

export function isComplete<Item>(pair: Pair<Item | undefined>): pair is Pair<Item> {
  return pair[0] !== undefined && pair[1] !== undefined;
}

export function idOf([before, after]: Pair<{ readonly id: number }>): string {
  return `${before.id}:${after.id}`;
}

/** Runs all at once, and joins their lists in order. */
export async function gather<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item, index: number) => Promise<readonly Result[]>,
): Promise<Result[]> {
  return (await Promise.all([...items].map(map))).flat();
}
