import type { Fields } from "../values.ts";
import { BESIDE_METHOD, type Callable, type Instance, type TyaClass } from "./kinds.ts";

export interface ClassDefinition {
  readonly name: string;
  readonly parent?: TyaClass;
  /** Gives `this` the fields that the class declares. */
  readonly fields?: (this: Instance) => void;
  readonly methods?: Readonly<Record<string, (...args: never[]) => unknown>>;
  readonly statics?: Readonly<Record<string, unknown>>;
}

/** Without `Object.prototype`, so that an object has no members but its own class's. */
const ROOT: Fields = Object.create(null, { $isInstance: { value: true } });

/** A class is a function that makes an object with or without `new`, and inherits its parent's members. */
export function defineClass({ name, parent, fields, methods = {}, statics = {} }: ClassDefinition): TyaClass {
  const prototype: Fields = Object.create(parent?.prototype ?? ROOT);
  const setFields = inTurn(parent?.$setFields as ClassDefinition["fields"], fields);
  // Made by a constructor, objects get room for their fields within themselves.
  function Blank(): void {}
  Blank.prototype = prototype;

  function construct(...args: unknown[]): Instance {
    const self = new (Blank as unknown as new () => Instance)();
    setFields?.call(self);
    (prototype.initialize as Callable | undefined)?.apply(self, args);
    return self;
  }

  construct.prototype = prototype;
  Reflect.deleteProperty(construct, "length");
  Object.setPrototypeOf(construct, parent ?? null);
  Object.defineProperties(prototype, { class: { value: construct }, class_name: { value: name } });
  for (const [key, method] of Object.entries(methods)) addMethod(prototype, key, method);
  for (const [key, value] of Object.entries(statics)) {
    const own = typeof value === "function" ? asMethod(value) : value;
    Object.defineProperty(construct, key, { value: own, writable: true, configurable: true });
  }
  return Object.defineProperties(construct, {
    $isClass: { value: true },
    $setFields: { value: setFields },
    name: { value: name, writable: true },
    parent: { value: parent ?? null, writable: true },
  }) as TyaClass;
}

function inTurn(
  first: ClassDefinition["fields"],
  second: ClassDefinition["fields"],
): ClassDefinition["fields"] {
  if (first === undefined || second === undefined) return first ?? second;
  return function () {
    first.call(this);
    second.call(this);
  };
}

function asMethod(method: object): object {
  return Object.assign(method, { $isMethod: true });
}

/** A field may have a method's name, so assigning to it must not hide the method. */
function addMethod(prototype: Fields, name: string, method: object): void {
  asMethod(method);
  Object.defineProperty(prototype, name, {
    get: () => method,
    set(this: Fields, value: unknown) {
      this[BESIDE_METHOD + name] = value;
    },
  });
}

/** A standard module that is one class of static members, such as `math.Math`. */
export function classModule(name: string, statics: ClassDefinition["statics"]): Fields {
  return { [name]: defineClass({ name, statics }) };
}

/** A standard module of functions, such as `string`. Marked as methods, they are called with no further look. */
export function functionModule(functions: NonNullable<ClassDefinition["methods"]>): Fields {
  for (const each of Object.values(functions)) asMethod(each);
  return functions;
}
