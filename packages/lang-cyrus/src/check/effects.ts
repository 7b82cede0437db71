import { quote } from "@pkg/diagnostics";
import type { Routine } from "../ir.ts";
import type { Checker } from "./checker.ts";

/** Carries effects and waiting from each routine to its callers, and refuses to wait where nothing can. */
export function inferEffects({ routines, globals, plainUses }: Checker): void {
  const users = new Map<Routine, Routine[]>();
  for (const user of [...routines, ...globals.map(({ initializer }) => initializer)]) {
    for (const used of [...user.callees, ...user.mentions]) {
      if (!users.has(used)) users.set(used, []);
      users.get(used)?.push(user);
    }
  }
  const changed = [...users.keys()];
  for (const used of changed) {
    for (const user of users.get(used) ?? []) if (absorb(user, used)) changed.push(user);
  }
  for (const { routine, scope, node } of plainUses.values()) {
    if (!routine.waits) continue;
    const isInitializer = globals.some(({ initializer }) => initializer === routine);
    scope.error("async-callback", node, {
      message: isInitializer
        ? `the value of ${quote(routine.name)} cannot wait for an async function`
        : `${quote(routine.name)} waits for an async function, so it can only be called by its name`,
      cause: "a call through a variable, a callback or an interface does not wait, and nor does a global",
      hint: "call it directly from a function, and pass on its result",
    });
  }
}

/** Says whether the user changed. */
function absorb(user: Routine, used: Routine): boolean {
  const [count, waited] = [user.effects?.size, user.waits];
  if (used.effects === undefined) user.effects = undefined;
  for (const effect of used.effects ?? []) user.effects?.add(effect);
  user.waits ||= used.waits && user.callees.has(used);
  return user.effects?.size !== count || user.waits !== waited;
}
