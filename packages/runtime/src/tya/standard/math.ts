import { needNumber } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { raise } from "../errors.ts";

function checked(name: string, compute: (...args: number[]) => number): (...args: unknown[]) => number {
  const user = `math.${name}`;
  if (compute.length === 1) return (x) => compute(needNumber(user, x));
  if (compute.length === 2) return (x, y) => compute(needNumber(user, x), needNumber(user, y));
  return (x, y, z) => compute(needNumber(user, x), needNumber(user, y), needNumber(user, z));
}

function logarithm(name: "log" | "log2" | "log10"): (x: number) => number {
  return (x) => (x > 0 ? Math[name](x) : raise(`math.${name}: the argument must be above zero`));
}

const AS_IN_JAVASCRIPT = [
  ...["abs", "min", "max", "pow", "floor", "ceil", "trunc", "exp"],
  ...["sin", "cos", "tan", "asin", "acos", "atan", "atan2"],
] as const;

const computations: Record<string, (...args: number[]) => number> = {
  ...Object.fromEntries(AS_IN_JAVASCRIPT.map((name) => [name, Math[name as "abs"]])),
  sqrt: (x) => (x < 0 ? raise("math.sqrt: the argument is negative") : Math.sqrt(x)),
  round: (x) => (x < 0 ? -Math.round(-x) : Math.round(x)),
  clamp: (x, low, high) =>
    low > high ? raise("math.clamp: min is greater than max") : Math.min(Math.max(x, low), high),
  log: logarithm("log"),
  log2: logarithm("log2"),
  log10: logarithm("log10"),
};

export const functions = Object.fromEntries(
  Object.entries(computations).map(([name, compute]) => [name, checked(name, compute)]),
);

export const members = classModule("Math", { ...functions, pi: Math.PI, e: Math.E });
