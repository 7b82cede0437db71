// A type as compiled code describes it at run time. It is plain JSON, and a published package holds it,
// so kinds may be added but never changed. docs/interop.md has the JavaScript value of each kind.

export type Shape =
  | { readonly kind: "int" | "float" | "number" | "bool" | "string" | "bytes" | "unit" | "dynamic" }
  | { readonly kind: "function" }
  | { readonly kind: "list"; readonly element: Shape }
  | { readonly kind: "map"; readonly key: Shape; readonly value: Shape }
  | { readonly kind: "dictionary"; readonly value: Shape }
  | { readonly kind: "option"; readonly value: Shape; readonly absent?: "undefined" }
  | { readonly kind: "result"; readonly value: Shape; readonly error: Shape }
  | { readonly kind: "union"; readonly members: readonly Shape[] }
  /** A key of `Descriptor.definitions`, so that a type can mention itself. */
  | { readonly kind: "named"; readonly id: string };

export interface FieldShape {
  /** As the source spells it: a variant's field named `tag` is stored as `$tag`. */
  readonly name: string;
  readonly type: Shape;
}

export interface VariantShape {
  readonly name: string;
  readonly fields: readonly FieldShape[];
}

export type Definition =
  /** An `open` record is a JavaScript object type, whose values may have further fields. */
  | {
      readonly kind: "record";
      readonly name: string;
      readonly fields: readonly FieldShape[];
      readonly open?: true;
    }
  | { readonly kind: "sum"; readonly name: string; readonly variants: readonly VariantShape[] }
  /** A JavaScript object that is handed on as it is, such as an instance of a class. */
  | { readonly kind: "opaque"; readonly name: string };

/**
 * A function with a parameter of this type is called from Corvid without that argument: the compiler
 * works out `T` and passes its description.
 */
export interface Descriptor<T = unknown> {
  readonly type: Shape;
  readonly definitions: Readonly<Record<string, Definition>>;
  /** Never present. It ties the descriptor to `T` for the type checker. */
  readonly describes?: T;
}
