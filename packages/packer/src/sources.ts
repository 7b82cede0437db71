// The reverse of packing: from a tarball's files to those that its author wrote.
import path from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { authoredFields, type PackageJson } from "./manifest-forms.ts";

export type Files = ReadonlyMap<string, Buffer>;

/** Compiled by the publisher, or in a place where it would pass for a dependency or for run-time support. */
const NOT_SOURCE = /^(dist|package\.json|(src\/)?_pkg)(\/|$)|(^|\/)node_modules(\/|$)/iu;
const COPIED_DATA = /^dist\/_root\/(?!src\/)(.*\.(?:json|css|html|svg|png|txt|wasm))$/;
/** What a build sets, or what would make Node load something else. */
const GENERATED_FIELDS = ["bin", "browser", "exports", "imports", "main", "pkg", "scripts", "type", "types"];

/** An object with nothing in it, for a file that is missing or holds none. */
export function jsonIn(files: Files, name: string): PackageJson {
  try {
    // The decoder drops a byte order mark.
    return Object(JSON.parse(new TextDecoder().decode(files.get(name))));
  } catch {
    return {};
  }
}

/** The files to compile a published package from. Of its dist/, only copies of data and of Python count. */
export function sourcesOf(
  published: Files,
  identity: { name: string; version: string },
): Map<string, Buffer> {
  const sources = new Map(
    [...copiesInDist(published), ...published].filter(([name]) => !NOT_SOURCE.test(name)),
  );
  const json = jsonIn(published, "package.json");
  const { source } = Object(json.pkg);
  const packageJson = {
    ...Object.fromEntries(Object.entries(json).filter(([field]) => !GENERATED_FIELDS.includes(field))),
    ...identity,
    ...(source === undefined ? tracedFields(published, json) : authoredFields(Object(source))),
  };
  return sources.set("package.json", Buffer.from(`${JSON.stringify(packageJson, null, 2)}\n`));
}

/** Earlier releases packed these only as the copies that a build makes. */
function copiesInDist(published: Files): [string, Buffer][] {
  const hasPython = [...published.keys()].some((name) => /^python\/.*\.py$/.test(name));
  return [...published].flatMap(([name, content]): [string, Buffer][] => {
    const original = originalOf(name);
    return original === undefined || (hasPython && original.startsWith("python/"))
      ? []
      : [[original, content]];
  });
}

/** For a file that a build copies into dist/ from outside src/: where it came from. */
export function originalOf(name: string): string | undefined {
  if (name.startsWith("dist/_pkg/python/")) return name.slice("dist/_pkg/".length);
  return COPIED_DATA.exec(name)?.[1];
}

/**
 * What the author's package.json said, where an earlier release kept no record of it. The output names
 * the sources, and whatever it names is compiled like any other. A pkg.toml overrules all of it.
 */
function tracedFields(published: Files, json: PackageJson): PackageJson {
  const traced = (field: unknown, outputOf: (target: unknown) => string): Record<string, string> => {
    const pairs = Object.entries(Object(field)).map(([key, target]) => [
      key,
      sourceOf(published, outputOf(target)),
    ]);
    return Object.fromEntries(pairs.filter(([, source]) => source !== undefined));
  };
  const hasToml = published.has("pkg.toml") || published.has("corvid.toml");
  const bin = traced(json.bin, (launcher) => startedBy(published, path.posix.normalize(String(launcher))));
  const exports = traced(json.exports, (target) =>
    String(Object(target).default).replace(/\.public\.js$/, ".js"),
  );
  return {
    bin: Object.keys(bin).length > 0 ? bin : undefined,
    pkg: hasToml ? undefined : { exports, ffi: tracedPython(published) },
  };
}

function startedBy(published: Files, launcher: string): string {
  const specifier = /await import\("([^"]+)"\)/.exec(published.get(launcher)?.toString() ?? "")?.[1] ?? "";
  return path.posix.join(launcher, "..", unescapeUrl(specifier));
}

function sourceOf(published: Files, output: string): string | undefined {
  const [url] = [jsonIn(published, `${path.posix.normalize(output)}.map`).sources].flat();
  const source = path.posix.join(output, "..", unescapeUrl(String(url)));
  return published.has(source) && !NOT_SOURCE.test(source) ? source : undefined;
}

function tracedPython(published: Files): PackageJson | undefined {
  const { settings } = jsonIn(published, "dist/_pkg/python.json");
  if (settings === undefined) return undefined;
  const { bestEffort, needsApproval, ...limits } = Object(settings);
  const snakeCase = (key: string): string => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const python = {
    ...Object.fromEntries(Object.entries(limits).map(([key, value]) => [snakeCase(key), value])),
    sandbox: bestEffort ? "best-effort" : undefined,
    trust: needsApproval ? "human_required" : undefined,
  };
  return { python };
}
