// Reaching into JavaScript values and modules whose type is not known.
import { Failure } from "./failure.ts";
import { mapKey } from "./map.ts";
import { show } from "./show.ts";
import { type Fields, foldName, isObject, readField, setField } from "./values.ts";

const NATIVE_CODE = /\{\s*\[native code\]\s*\}$/;

function objectOf(target: unknown, name: unknown): Fields {
  if (target != null) return Object(target) as Fields;
  throw new Failure("value-mismatch", `cannot reach \`${String(name)}\` in a value that is ${target}`);
}

/** Finds `formatPrice` for `format_price`, among inherited members too. */
function spelling(target: Fields, name: string): string {
  if (name in target) return name;
  const folded = foldName(name);
  const matches = new Set<string>();
  for (let owner: unknown = target; owner !== null; owner = Object.getPrototypeOf(owner)) {
    for (const key of Object.getOwnPropertyNames(owner)) if (foldName(key) === folded) matches.add(key);
  }
  const [match = name, other] = matches;
  if (other === undefined) return match;
  throw new Failure("value-mismatch", `\`${name}\` could mean \`${match}\` or \`${other}\``, {
    hint: "write the name as JavaScript spells it",
  });
}

export function getMember(target: unknown, name: string): unknown {
  if (target instanceof Map && target.has(name)) return target.get(name);
  const owner = objectOf(target, name);
  return readMember(owner, spelling(owner, name));
}

/** In place of an object's class there is only its name, which is what programs ask it for. */
function readMember(owner: Fields, name: string): unknown {
  const member = readField(owner, name);
  return member === undefined && name === "constructor"
    ? owner.constructor && { name: owner.constructor.name }
    : member;
}

/** All of the program shares JavaScript's own functions, and calls them through members such as `call`. */
function changeable(target: unknown, name: unknown): Fields {
  if (typeof target !== "function" || !NATIVE_CODE.test(Function.prototype.toString.call(target)))
    return objectOf(target, name);
  throw new Failure("value-mismatch", `cannot set \`${String(name)}\` in a function of JavaScript's own`);
}

export function setMember(target: unknown, name: string, value: unknown): void {
  const owner = changeable(target, name);
  setField(owner, spelling(owner, name), value);
}

export function getItem(target: unknown, key: unknown): unknown {
  return target instanceof Map
    ? target.get(mapKey(target, key))
    : readMember(objectOf(target, key), String(key));
}

export function setItem(target: unknown, key: unknown, value: unknown): void {
  if (target instanceof Map) target.set(mapKey(target, key), value);
  else setField(changeable(target, key), String(key), value);
}

function apply(callee: unknown, receiver: unknown, name: string, args: unknown[]): unknown {
  if (typeof callee !== "function") {
    const found = callee === undefined ? "missing" : show(callee);
    throw new Failure("value-mismatch", `\`${name}\` should be a function, but is ${found}`);
  }
  // Corvid has no `new`: a class is called like any function.
  const isClass =
    callee.prototype !== undefined && Function.prototype.toString.call(callee).startsWith("class");
  return isClass ? Reflect.construct(callee, args) : Reflect.apply(callee, receiver, args);
}

export function callValue(callee: unknown, name: string, ...args: unknown[]): unknown {
  return apply(callee, undefined, name, args);
}

export function callMember(target: unknown, name: string, ...args: unknown[]): unknown {
  const owner = objectOf(target, name);
  const member = readField(owner, spelling(owner, name));
  // Corvid writes `length()`, where JavaScript has a property.
  if (name === "length" && typeof member === "number") return member;
  return apply(member, target, name, args);
}

export function boundMember(target: Fields, name: string): unknown {
  return (readField(Object(target), name) as (...args: unknown[]) => unknown).bind(target);
}

/** The default export of a CommonJS module, which one compiled from ES syntax keeps a level down. */
export function commonJsDefault(namespace: Fields): unknown {
  const exports = namespace.default as Fields | undefined;
  return exports?.__esModule && "default" in exports ? exports.default : exports;
}

/** The object that holds an export: Node does not find every named export of CommonJS. */
export function exporterOf(namespace: Fields, name: string): unknown {
  if (spelling(namespace, name) in namespace) return namespace;
  return isObject(namespace.default) || typeof namespace.default === "function"
    ? namespace.default
    : namespace;
}

/** The items of any iterable, as a list. */
export function itemsOf(value: unknown): unknown[] {
  if (value != null && Symbol.iterator in Object(value)) return Array.from(value as Iterable<unknown>);
  throw new Failure("value-mismatch", `\`for\` needs a list, but the value is ${show(value)}`);
}
