import { checkedArguments, type TypedFunction } from "../typed-call.ts";
import type { Callable } from "./kinds.ts";
import { callable } from "./members.ts";

/** A function of a typed language, which checks the arguments that Tya gives it. */
export function typed(target: unknown, description: TypedFunction): Callable {
  const { name, constructs, returns } = description;
  return (...given) => {
    const callee = callable(target, `\`${name}\``);
    const args = checkedArguments(given, description);
    const result: unknown = constructs ? Reflect.construct(callee, args) : callee(...args);
    if (returns === undefined || typeof result !== "function") return result ?? null;
    return typed(result, { ...description, signatures: [returns], constructs: false, returns: undefined });
  };
}
