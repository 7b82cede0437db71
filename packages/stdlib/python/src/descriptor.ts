// What this package reads of the descriptions that compiled code passes. It must stand alone, so it cannot
// import their definition from the compiler's run-time support.

/** A type, described at run time. Corvid passes one by itself; TypeScript has `types` in @stdlib/json. */
export interface Descriptor<T = unknown> {
  readonly type: Shape;
  readonly definitions: Readonly<Record<string, Definition>>;
  /** Never present: it only ties the description to `T`. */
  readonly describes?: T;
}

export type Shape =
  | { kind: "int" | "float" | "number" | "bool" | "string" | "bytes" | "unit" | "dynamic" | "function" }
  | { kind: "list"; element: Shape }
  | { kind: "map"; key: Shape; value: Shape }
  | { kind: "dictionary"; value: Shape }
  | { kind: "option"; value: Shape; absent?: "undefined" }
  | { kind: "result"; value: Shape; error: Shape }
  | { kind: "union"; members: readonly Shape[] }
  | { kind: "named"; id: string };

export type Fields = readonly { name: string; type: Shape }[];

export type Variants = readonly { name: string; fields: Fields }[];

export type Definition = { name: string } & (
  | { kind: "record"; fields: Fields }
  | { kind: "sum"; variants: Variants }
  | { kind: "opaque" }
);
