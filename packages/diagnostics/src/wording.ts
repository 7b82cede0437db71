import { distance } from "fastest-levenshtein";

/** Marks a name or a command inside a message. */
export function quote(text: string): string {
  return `\`${text}\``;
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    const sharesSomething = edits < Math.max(name.length, candidate.length);
    if (edits < bestDistance && sharesSomething) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const candidate = nearest(name, candidates);
  return candidate === undefined ? undefined : `did you mean ${quote(candidate)}?`;
}
