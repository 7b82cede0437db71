import path from "node:path";
import { isObject } from "@pkg/data";
import type { OwnLanguages } from "../host.ts";
import { parseManifest } from "./json.ts";

/** Where pkg puts an interface: in a dist/ that is the package, and in a tarball. */
const INTERFACE_FILES = ["interface.json", "dist/interface.json"];
/** All that is read to tell whether a package claims an interface. */
export const CLAIMING_FILES: readonly string[] = ["package.json", ...INTERFACE_FILES];

// In any case, since some file systems would serve one spelling for another.
const MANIFEST = /^package\.json$/iu;
const INTERFACE = /^(dist\/)?interface\.json$/iu;
const NOT_SOURCE = /^dist\/|(^|\/)node_modules\//;
const UNREADABLE = "";

/** What a package that says pkg compiled it is made of. None of it has been checked. */
export interface Claim {
  /** Those that its interface names. */
  readonly languages: readonly string[];
  /** Those of its files outside dist/. */
  readonly extensions: readonly string[];
}

/** Gives `null` for a package with no interface, which is any that pkg did not compile. */
export function readClaim(
  names: readonly string[],
  read: (name: string) => Buffer | undefined,
): Claim | null {
  const parse = (name: string): Readonly<Record<string, unknown>> | undefined => {
    const content = read(name);
    return content && parseManifest(content);
  };
  const interfaces = new Map(
    names.filter((name) => INTERFACE.test(name)).map((name) => [name, languagesIn(parse(name))]),
  );
  const languages = [...interfaces.values()].flatMap((named) => named ?? []);
  const pointers = names
    .filter((name) => MANIFEST.test(name))
    .map((name): unknown => Object(parse(name)?.pkg).interface)
    .filter((pointer) => typeof pointer === "string");
  if (pointers.length === 0 && languages.length === 0) return null;
  if (pointers.some((pointer) => !interfaces.get(pointer.replace(/^\.\//, "")))) languages.push(UNREADABLE);
  const sources = names.filter((name) => !NOT_SOURCE.test(name));
  return {
    languages: [...new Set(languages)],
    extensions: [...new Set(sources.map((name) => path.posix.extname(name)))],
  };
}

/** Gives `undefined` for a file that is no interface, as another tool's of the same name. */
function languagesIn(json: Readonly<Record<string, unknown>> | undefined): string[] | undefined {
  if (!isObject(json?.entries)) return undefined;
  const languages = Object.values(json.entries).map((entry): unknown => Object(entry).language);
  return languages.every((language) => typeof language === "string") ? languages : undefined;
}

export function hasOwnSource(claim: Claim | null | undefined, own: OwnLanguages): boolean {
  return claim?.extensions.some((extension) => own.extensions.includes(extension)) ?? false;
}

/** Whether the package may be installed only as compiled from its source. */
export function needsRebuild(claim: Claim | null | undefined, own: OwnLanguages): boolean {
  return hasOwnSource(claim, own) || (claim?.languages.some((language) => language !== own.opaque) ?? false);
}
