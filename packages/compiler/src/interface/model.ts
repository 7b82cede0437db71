// What one module shows another, in any language. This is the format of interface.json, so it is plain
// JSON and holds nothing that an importer could not tell: no positions, bodies or paths of a machine.

/** docs/interop.md has the JavaScript value of each kind. */
export type Type =
  | { readonly kind: PrimitiveKind }
  | { readonly kind: "list"; readonly element: Type }
  | { readonly kind: "map"; readonly key: Type; readonly value: Type }
  /** A plain object that is used as a map from text, such as `Record<string, T>`. */
  | { readonly kind: "dictionary"; readonly value: Type }
  /** `absent` is how JavaScript wants to be given no value, where that is not `null`. */
  | { readonly kind: "option"; readonly value: Type; readonly absent?: "undefined" }
  | { readonly kind: "result"; readonly value: Type; readonly error: Type }
  | { readonly kind: "object"; readonly fields: readonly Field[] }
  | { readonly kind: "union"; readonly members: readonly Type[] }
  | { readonly kind: "named"; readonly id: TypeId }
  /** A type parameter of the enclosing function. */
  | { readonly kind: "parameter"; readonly name: string }
  /** The run-time description of `of`. Corvid leaves the argument out, and its compiler supplies it. */
  | { readonly kind: "descriptor"; readonly of: Type }
  | FunctionType;

/**
 * `number` is JavaScript's: it takes an int or a float, and is checked where it becomes an int.
 * `dynamic` is any value, checked where it enters typed code; a type with no mapping becomes this.
 */
export type PrimitiveKind = "int" | "float" | "number" | "bool" | "string" | "bytes" | "unit" | "dynamic";

export interface FunctionType {
  readonly kind: "function";
  readonly parameters: readonly Parameter[];
  /** What a call gives once it has been awaited. */
  readonly result: Type;
  /** The call may give a promise. On a callback: the callee awaits it, so it may be given one that does. */
  readonly async: boolean;
  /** Keys of `ModuleInterface.effects`, or the built-in ones such as `net`. Absent where unknown. */
  readonly effects?: readonly string[];
  /** It throws, and this sibling in its module or object gives a Result. Corvid calls that where it wants one. */
  readonly resultForm?: string;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly optional?: boolean;
  /** Takes all remaining arguments; `type` is that of each. */
  readonly rest?: boolean;
  /** It takes any part of its argument as `{ $described: DESCRIPTOR, value }`, from a caller that knows types. */
  readonly described?: boolean;
}

/** A method is a field of function type, and is called on its object. */
export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly optional?: boolean;
}

/** `PACKAGE/PATH#Name`, from `typeId`: the module that declares the type, however it is re-exported. */
export type TypeId = string;

export type TypeDefinition = {
  readonly name: string;
  /** Functions attached to the type, which take the value as their first parameter. */
  readonly methods?: readonly FunctionExport[];
} & (
  | { readonly kind: "record"; readonly fields: readonly Field[] }
  | { readonly kind: "sum"; readonly variants: readonly Variant[] }
  /** A JavaScript object type: matched by shape, and never copied if it has methods. */
  | { readonly kind: "shape"; readonly fields: readonly Field[] }
  | { readonly kind: "alias"; readonly type: Type }
);

export interface Variant {
  readonly name: string;
  readonly fields: readonly Field[];
}

export interface EffectDefinition {
  readonly name: string;
  readonly dimensions: Readonly<Record<string, DimensionValue>>;
  /** A module may name it unqualified wherever an import mentions it. */
  readonly ambient?: boolean;
  /** A method that has it needs this label approved, and is then called as `$approved$NAME`. */
  readonly approval?: string;
}

export type DimensionValue = string | number | boolean;

interface ExportBase {
  readonly name: string;
  /** `package` exports are seen by the modules of the same package only. */
  readonly visibility: "public" | "package";
  /** Kept out of interface.json, so that rewording a comment rebuilds no dependent. */
  readonly doc?: string;
}

export interface FunctionExport extends ExportBase {
  readonly kind: "function";
  readonly type: FunctionType;
  /** Further signatures, tried in order after `type`. */
  readonly overloads?: readonly FunctionType[];
  /** The name under which the compiled module exports it, where that is not `name`. */
  readonly binding?: string;
  /** `constructor` is called with `new`; the others are Corvid's. Absent for an ordinary function. */
  readonly role?: "constructor" | "fn" | "agent" | "tool" | "prompt";
  /** The members of a constructor itself, where their types name nothing else. */
  readonly statics?: readonly Field[];
  /** A call needs this label approved. A language without `approve` cannot import the function. */
  readonly approval?: string;
  /** Where a tool or prompt is declared, made like a `TypeId`. It tells two with one label apart. */
  readonly origin?: string;
  /** The worst case of one call by dimension, such as `cost`, over all that it calls. */
  readonly dimensions?: Readonly<Record<string, DimensionValue>>;
}

/** A name may stand twice, once as a type and once as a function or value. */
export type Export =
  | FunctionExport
  | (ExportBase & { readonly kind: "value"; readonly type: Type })
  | (ExportBase & { readonly kind: "type"; readonly id: TypeId })
  | (ExportBase & { readonly kind: "effect"; readonly id: string })
  /** Names the approval of the function export `tool`. */
  | (ExportBase & { readonly kind: "approval"; readonly tool: string });

export interface ModuleInterface {
  readonly language: string;
  readonly exports: readonly Export[];
  /** Every named type that the exports mention, at any depth and from any package. */
  readonly types: Readonly<Record<TypeId, TypeDefinition>>;
  /** Every declared effect that the exports mention, by an id made like a `TypeId`. */
  readonly effects: Readonly<Record<string, EffectDefinition>>;
  /** It may export names that are not listed, all `dynamic`: JavaScript without types. */
  readonly open?: boolean;
  /** CommonJS: Node may not find its named exports, so importers reach them through `default`. */
  readonly commonjs?: boolean;
  /**
   * A digest of what importers in the module's own language see beyond this model, by export name where
   * it can be told apart and under `*` for the rest. It covers the packages that the declarations mention.
   */
  readonly fingerprints?: Readonly<Record<string, string>>;
  /** JSON that only importers in the module's own language read, such as the widths of its integers. */
  readonly native?: unknown;
  /** On a package's entry, other than one in TypeScript or JavaScript. Where it is absent, all is `unknown`. */
  readonly inferred?: InferredEffects;
}

/** Effects by name, with those that come through dependencies. docs/effect-inference.md has the rules. */
export interface InferredEffects {
  readonly onImport: readonly string[];
  /** By each name that the compiled module exports; empty if none of them has an effect. */
  readonly bindings: Readonly<Record<string, ValueEffects>>;
}

export interface ValueEffects {
  readonly effects: readonly string[];
  /** A member that is not listed has all of `effects`. */
  readonly members?: Readonly<Record<string, ValueEffects>>;
}

export const INTERFACE_FORMAT_VERSION = 1;

/** dist/interface.json. */
export interface PackageInterface {
  readonly formatVersion: number;
  readonly name: string;
  /** By subpath: `.`, `./cart`. */
  readonly entries: Readonly<Record<string, ModuleInterface>>;
}

export interface ModuleIdentity {
  readonly packageName: string;
  /** The source file, relative to the package's folder, with forward slashes: `src/cart.cor`. */
  readonly path: string;
}

export function typeId(module: ModuleIdentity, name: string): TypeId {
  return `${module.packageName}/${module.path.replace(/(\.d)?\.[^./]+$/, "")}#${name}`;
}
