// Compiled code reads `target.name` itself, where V8 can cache the lookup, and hands what it found to these.
import { callMember, getMember, setMember as setForeignMember } from "../dynamic.ts";
import { type Fields, isPlainObject, readField } from "../values.ts";
import { readKey, writeKey } from "./dict.ts";
import { fault } from "./errors.ts";
import { aKind, BESIDE_METHOD, type Callable, isClass, isInstance, PRIVATE } from "./kinds.ts";

type Method = Callable & { readonly $isMethod?: true };

function isMethod(value: unknown): value is Method {
  return typeof value === "function" && (value as Method).$isMethod === true;
}

export function callable(value: unknown, name = "the value"): Callable {
  if (typeof value === "function") return value as Callable;
  throw fault("invalid-operand", `${name} is ${aKind(value)}, which cannot be called`);
}

/** A variable may have a built-in's name, and unless it holds a function a call still means the built-in. */
export function orBuiltin(value: unknown, builtin: Callable): Callable {
  return typeof value === "function" ? (value as Callable) : builtin;
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise;
}

/** The result of a call that was not known to wait. */
export function settled(result: unknown): unknown {
  return result instanceof Promise ? cannotWait(result) : result;
}

function cannotWait(promise: Promise<unknown>): never {
  promise.catch(() => {});
  throw fault(
    "tya-async",
    "this calls an async function through a value, where Tya cannot wait for it",
    "call the function by its own name, or make the call at the top level of the script",
  );
}

export function apply(callee: unknown, ...args: unknown[]): unknown {
  return settled(callable(callee)(...args));
}

export function predicateResult(value: unknown, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw fault("value-mismatch", `\`${name}\` must return true or false, but returned ${aKind(value)}`);
}

function ownerName(target: unknown): string {
  if (isClass(target)) return `the class \`${target.name}\``;
  return isInstance(target) ? `an object of \`${target.class.name}\`` : aKind(target);
}

function missing(target: unknown, name: string): Error {
  if ((isInstance(target) || isClass(target)) && PRIVATE + name in target) {
    return fault("tya-private", `\`${name}\` is private in ${ownerName(target)}`);
  }
  return fault("unknown-member", `${ownerName(target)} has no member \`${name.replace(PRIVATE, "")}\``);
}

/** Whether members of the value are JavaScript's: an object or a function that Tya did not make. */
function isForeign(target: unknown): boolean {
  if (typeof target === "function") return !isClass(target);
  if (typeof target !== "object" || target === null) return false;
  return !Array.isArray(target) && !(target instanceof Uint8Array) && !isInstance(target);
}

export function member(target: unknown, found: unknown, name: string): unknown {
  const isData = found !== undefined && typeof found !== "function";
  return isData && isInstance(target) ? found : otherMember(target, found, name);
}

function otherMember(target: unknown, found: unknown, name: string): unknown {
  if (isInstance(target) || isClass(target)) {
    if (isMethod(found)) return found.bind(target);
    // A dictionary can pass for an object, and has members that it inherits from JavaScript.
    if (found !== undefined || name in target) return readField(target, name) ?? null;
    throw missing(target, name);
  }
  if (isPlainObject(target) && name in target) return readKey(target, name);
  if (!isForeign(target)) throw missing(target, name);
  const value = getMember(target, name) ?? null;
  return typeof value === "function" && !isClass(value) ? value.bind(target) : settled(value);
}

/** `self.name`, where a field comes before a method of the same name. */
export function field(self: Fields, found: unknown, name: string): unknown {
  return found !== undefined && typeof found !== "function" ? found : otherField(self, found, name);
}

function otherField(self: Fields, found: unknown, name: string): unknown {
  return BESIDE_METHOD + name in self ? self[BESIDE_METHOD + name] : otherMember(self, found, name);
}

/** What `target.name(…)` calls, with `target` as `this`. */
export function method(target: unknown, found: unknown, name: string): Callable {
  return isMethod(found) ? found : otherMethod(target, found, name);
}

function otherMethod(target: unknown, found: unknown, name: string): Callable {
  if (isForeign(target) && !isClass(found)) return (...args) => callMember(target, name, ...args);
  const callee = callable(otherMember(target, found, name), `\`${name}\``);
  // A class has no `call`, since any name may be one of its members.
  return isClass(callee) ? (...args) => callee(...args) : callee;
}

export function setMember(target: unknown, name: string, value: unknown): void {
  if (isInstance(target) || isClass(target)) {
    if (!(name in target) && PRIVATE + name in target) throw missing(target, name);
    target[name] = value;
  } else if (isPlainObject(target)) writeKey(target, name, value);
  else if (isForeign(target)) setForeignMember(target, name, value);
  else throw missing(target, name);
}

/** Inside a class with a private `name`, the key of `other.name`: private only if `other` is of that class. */
export function keyWithin(owner: Fields, target: unknown, name: string): string {
  const own = isClass(target) ? target : isInstance(target) ? target.class : undefined;
  const isOwn = own !== undefined && (own === owner || Object.prototype.isPrototypeOf.call(owner, own));
  return isOwn && PRIVATE + name in (target as Fields) ? PRIVATE + name : name;
}
