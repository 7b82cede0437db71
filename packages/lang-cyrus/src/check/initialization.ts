import type { Global, Routine } from "../ir.ts";

/** Puts each global after those that its value needs, through any function that it calls. */
export function inOrderOfUse(globals: readonly Global[]): Global[] {
  const byInitializer = new Map(globals.map((global) => [global.initializer, global]));
  const ordered: Global[] = [];
  const seen = new Set<Routine>();
  const stack: { routine?: Routine; uses: Iterator<Routine> }[] = [{ uses: byInitializer.keys() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { done, value: routine } = top.uses.next();
    if (done) {
      stack.pop();
      const global = top.routine && byInitializer.get(top.routine);
      if (global) ordered.push(global);
    } else if (!seen.has(routine)) {
      seen.add(routine);
      stack.push({ routine, uses: usesOf(routine, byInitializer) });
    }
  }
  return ordered;
}

/** A function that is only stored does not run yet, and may well use the global that stores it. */
function usesOf(
  { callees, mentions }: Routine,
  initializers: ReadonlyMap<Routine, Global>,
): Iterator<Routine> {
  const used = [...mentions].filter((each) => callees.size > 0 || initializers.has(each));
  return [...callees, ...used].values();
}
