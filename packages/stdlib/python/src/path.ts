export type Step = string | number | { readonly key: unknown };

export const MAX_DEPTH = 100;

export function formatPath(root: string, steps: readonly Step[]): string {
  return root + steps.map(formatStep).join("");
}

function formatStep(step: Step): string {
  if (typeof step !== "object") return typeof step === "string" ? `.${step}` : `[${step}]`;
  const { key } = step;
  if (typeof key === "string") return `[${JSON.stringify(key)}]`;
  return typeof key === "object" && key !== null ? "[…]" : `[${key}]`;
}

/** Plain assignment to `__proto__` would change the object's prototype. */
export function setField(object: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== "__proto__") object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
