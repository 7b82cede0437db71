// Nothing heavy is imported here: a run or a build with nothing to do reads these lists, and loads no compiler.
import type { Language } from "@pkg/compiler";
import type { OwnLanguages } from "@pkg/installer";

/** The languages that pkg compiles itself. */
export const LANGUAGES: readonly Language[] = [
  { extensions: [".cor"], load: async () => (await import("@pkg/lang-corvid")).corvid },
  { extensions: [".tya"], load: async () => (await import("@pkg/lang-tya")).tya },
  { extensions: [".cyr", ".cyrus"], load: async () => (await import("@pkg/lang-cyrus")).cyrus },
  { extensions: [".rim"], load: async () => (await import("@pkg/lang-rim")).rim },
];

export const OWN_EXTENSIONS: readonly string[] = LANGUAGES.flatMap((language) => language.extensions);

export const OWN_LANGUAGES: OwnLanguages = { extensions: OWN_EXTENSIONS, opaque: "typescript" };

/** JavaScript's and TypeScript's. */
export const SCRIPT_EXTENSIONS: readonly string[] = ".ts .tsx .mts .cts .js .jsx .mjs .cjs".split(" ");

export const SOURCE_EXTENSIONS: readonly string[] = [...SCRIPT_EXTENSIONS, ...OWN_EXTENSIONS];
