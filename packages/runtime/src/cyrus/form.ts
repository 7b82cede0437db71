// A Cyrus type as compiled code describes it, for copying, comparing and converting values.
//
// Inside Cyrus, an integer is a number, or a bigint beyond ±(2^53 − 1). A struct is a plain object, and an
// array or a tuple is an array. These three are assigned in place, so a pointer to one is the object itself;
// any other pointer is a `Cell`. An enum is `{ tag, …fields }` and is never changed once it is made.

export type FormKind =
  | "int"
  | "float"
  | "bool"
  | "unit"
  | "text"
  | "any"
  /** A JavaScript object with methods, which is never copied. */
  | "object"
  /** Parts: the target. */
  | "pointer"
  | "interface"
  | "array"
  | "tuple"
  | "struct"
  /** Parts: a `variant` for each. */
  | "enum"
  | "variant"
  | "list"
  | "map"
  /** Parts: the result, then the parameters. */
  | "function";

export interface FormOf<Part> {
  readonly kind: FormKind;
  /** As the source would write it. */
  readonly name: string;
  readonly parts: readonly Part[];
  /** The names of fields or parameters. */
  readonly keys?: readonly string[];
  /** The length of an array, or the bits of a number: negative for a signed integer. */
  readonly size?: number;
  /** What tells a pointer's or an interface's type from others of the same name. */
  readonly id?: string;
  /** How the value looks outside Cyrus, where its kind does not say. */
  readonly outside?: "option" | "optional" | "result" | "bytes" | "dictionary" | "open" | "readonly";
}

export interface Form extends FormOf<Form> {}

/** Turns the places that parts are given by into the parts, which lets a type mention itself. */
export function linkForms(table: readonly FormOf<number>[]): Form[] {
  const forms = table.map((form) => ({ ...form, parts: [] as Form[] }));
  for (const [index, form] of forms.entries()) {
    form.parts = (table[index]?.parts ?? []).map((part) => forms[part] as Form);
  }
  return forms;
}

export function partOf(form: Form, index = 0): Form {
  return form.parts[index] as Form;
}

export function isAggregate({ kind }: Form): boolean {
  return kind === "struct" || kind === "array" || kind === "tuple";
}
