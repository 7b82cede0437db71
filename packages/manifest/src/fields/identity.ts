import { type Diagnostic, quote } from "@pkg/diagnostics";
import { isValidNewPackageName, isValidPackageName, MAX_NAME_LENGTH, suggestPackageName } from "../names.ts";
import type { Field } from "./field.ts";

// Spelled out because loading the semver library would slow every command's start.
const NUMBER = "(?:0|[1-9]\\d{0,14})";
const PRERELEASE = "(?:0|[1-9]\\d*|\\d*[a-zA-Z-][\\da-zA-Z-]*)";
const VERSION = new RegExp(
  `^${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-${PRERELEASE}(?:\\.${PRERELEASE})*)?(?:\\+[\\da-zA-Z-]+(?:\\.[\\da-zA-Z-]+)*)?$`,
);
const MAX_VERSION_LENGTH = 256;

export function isValidVersion(version: string): boolean {
  return version.length <= MAX_VERSION_LENGTH && VERSION.test(version);
}

/** npm installs a project whatever it is called, so in package.json an unusable name only warns. */
export function readName(field: Field): string | undefined {
  const name = field.string();
  const lenient = field.syntax === "json";
  if (name === undefined || (lenient && name === "")) return undefined;
  if (lenient ? isValidPackageName(name) : isValidNewPackageName(name)) return name;
  const diagnostic: Diagnostic = {
    code: "package-name",
    message: `${quote(name)} is not a valid package name`,
    cause: `a name has up to ${MAX_NAME_LENGTH} lower-case letters, digits and \`-._\`, after an optional \`@scope/\``,
    hint: `call it ${quote(suggestPackageName(name))}`,
  };
  return lenient ? field.warn(diagnostic) : field.error(diagnostic);
}

export function readVersion(field: Field): string | undefined {
  const written = field.string();
  const lenient = field.syntax === "json";
  if (written === undefined || (lenient && written === "")) return undefined;
  const version = lenient ? written.trim().replace(/^[=v]+/, "") : written;
  if (isValidVersion(version)) return version;
  const [major = 0, minor = 0, patch = 0] = (written.match(/\d{1,9}/g) ?? ["0", "1"]).map(Number);
  const diagnostic: Diagnostic = {
    code: "package-version",
    message: `${quote(written)} is not a valid version`,
    cause: "a version is three numbers with an optional suffix, such as 1.4.0 or 2.0.0-beta.1",
    hint: `write "${major}.${minor}.${patch}"`,
  };
  return lenient ? field.warn(diagnostic) : field.error(diagnostic);
}

/** Checks a key that names a package. Such a name becomes a folder in node_modules. */
export function hasPackageKey(field: Field, name: string = field.key): boolean {
  if (isValidPackageName(name)) return true;
  field.error({
    code: "package-name",
    message: `${quote(name)} is not a valid package name`,
    at: field.keyAt,
    cause: "a name has ASCII letters, digits and `-._`, after an optional `@scope/`",
    hint: `did you mean ${quote(suggestPackageName(name))}?`,
  });
  return false;
}
