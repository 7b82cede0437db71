// What a module's interface holds for Cyrus importers alone. It is published, so it has a version.
import type { ModuleIdentity, ModuleInterface } from "@pkg/compiler";

export const NATIVE_FORMAT_VERSION = 1;

/** What the functions that are compiled in the module do, by their bindings. */
export type Facts = Readonly<
  Record<string, { readonly effects?: readonly string[]; readonly waits?: boolean }>
>;

/** Where an import of an outline leads. The compiled module passes that module on as `binding`. */
export type OutlineLink = { readonly binding: string; readonly inner: number } & (
  | { readonly module: string }
  | { readonly foreign: ModuleInterface; readonly samePackage: boolean }
);

export interface Outline {
  readonly identity: ModuleIdentity;
  /** The declarations that an importer can reach, with the bodies of generics alone. */
  readonly text: string;
  /** One for each import in the text; `null` for one of `std`. */
  readonly links: readonly (OutlineLink | null)[];
  readonly facts: Facts;
}

export interface Signature {
  /** The type or, beside `parameters`, a function's result. */
  readonly text: string;
  readonly parameters?: readonly string[];
  /** It is not public here, but something that is leads to it. */
  readonly isReached?: boolean;
}

export interface Native {
  readonly formatVersion: number;
  readonly root: string;
  /** The module's outline, and those that it leads to. */
  readonly outlines: Readonly<Record<string, Outline>>;
  /** For comparing two versions, by path: `stock.Tab.add`, or `Tab.<Shape>` for an interface that it implements. */
  readonly signatures?: Readonly<Record<string, Signature>>;
}

export function nativeOf({ language, native }: ModuleInterface): Native | undefined {
  return language === "cyrus" ? (native as Native | undefined) : undefined;
}
