import type { ModuleInterface, Type } from "@pkg/compiler";

/** The compiled module exports its lazy terms under this name, by their paths. */
export const NATIVE_EXPORT = "$rim";

/** Covers this format and the run-time values. A module of another version is imported like a foreign one. */
export const NATIVE_VERSION = 1;

/** What only Rim importers read. Paths are names joined by periods. */
export interface Native {
  readonly version: number;
  readonly modules: readonly string[];
  readonly values: Readonly<Record<string, NativeValue>>;
}

interface NativeValue {
  readonly type: Type;
  readonly effects?: readonly string[];
  readonly waits: boolean;
}

export function nativeOf({ language, native }: ModuleInterface): Native | undefined {
  return language === "rim" && (native as Native | undefined)?.version === NATIVE_VERSION
    ? (native as Native)
    : undefined;
}
