import type { Descriptor, Shape } from "./descriptor.ts";

/** The TypeScript type that a descriptor describes. */
export type Infer<D> = D extends Descriptor<infer T> ? T : never;

interface Types {
  /** 64 bits. One beyond 2^53 arrives as a `bigint`. */
  readonly int: Descriptor<number>;
  readonly float: Descriptor<number>;
  readonly bool: Descriptor<boolean>;
  readonly string: Descriptor<string>;
  readonly bytes: Descriptor<Uint8Array>;
  readonly unknown: Descriptor<unknown>;
  /** @effects */
  list<T>(element: Descriptor<T>): Descriptor<T[]>;
  /** @effects */
  dictionary<T>(value: Descriptor<T>): Descriptor<Record<string, T>>;
  /**
   * Null or missing.
   * @effects
   */
  option<T>(value: Descriptor<T>): Descriptor<T | null>;
  /** @effects */
  record<F extends Record<string, Descriptor>>(fields: F): Descriptor<{ [K in keyof F]: Infer<F[K]> }>;
  /**
   * The first of the members that fits.
   * @effects
   */
  union<M extends Descriptor[]>(...members: M): Descriptor<Infer<M[number]>>;
}

let records = 0;

function describe<T>(type: Shape, ...parts: readonly Descriptor[]): Descriptor<T> {
  return { type, definitions: Object.assign({}, ...parts.map((part) => part.definitions)) };
}

/**
 * Builds descriptors in TypeScript, whose types are gone at run time. `@stdlib/db` takes them too.
 * @effects
 */
export const types: Types = {
  int: describe({ kind: "int" }),
  float: describe({ kind: "float" }),
  bool: describe({ kind: "bool" }),
  string: describe({ kind: "string" }),
  bytes: describe({ kind: "bytes" }),
  unknown: describe({ kind: "dynamic" }),
  list: (element) => describe({ kind: "list", element: element.type }, element),
  dictionary: (value) => describe({ kind: "dictionary", value: value.type }, value),
  option: (value) => describe({ kind: "option", value: value.type }, value),
  union: (...members) => describe({ kind: "union", members: members.map(({ type }) => type) }, ...members),
  record(parts) {
    // With this module's address, since descriptors from two copies of the package may be combined.
    const id = `${import.meta.url}#${++records}`;
    const fields = Object.entries(parts).map(([name, { type }]) => ({ name, type }));
    const type: Shape = { kind: "named", id };
    const own: Descriptor = { type, definitions: { [id]: { kind: "record", name: "record", fields } } };
    return describe(type, own, ...Object.values(parts));
  },
};
