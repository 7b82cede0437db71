// Which functions are `async` in JavaScript. Corvid does not say, so it is inferred: a function waits if it
// calls one that does, and a function type waits if a function that does is ever stored in it.

export interface Waiting {
  waits: boolean;
  /** Settled by an interface. */
  readonly fixed: boolean;
  readonly dependents: Waiting[];
}

export const NEVER_WAITS: Waiting = { waits: false, fixed: true, dependents: [] };
export const ALWAYS_WAITS: Waiting = { waits: true, fixed: true, dependents: [] };

export function undecided(): Waiting {
  return { waits: false, fixed: false, dependents: [] };
}

/** From now on, `dependent` waits if `cause` does. */
export function waitsIf(dependent: Waiting, cause: Waiting): void {
  if (dependent.fixed || dependent.waits) return;
  if (!cause.waits) {
    if (!cause.fixed) cause.dependents.push(dependent);
    return;
  }
  const pending = [dependent];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.waits) continue;
    next.waits = true;
    for (const each of next.dependents) pending.push(each);
  }
}
