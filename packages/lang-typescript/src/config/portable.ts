// A tarball lacks the files that its tsconfig.json extends, so the options that shape its code travel with it.
import path from "node:path";
import { isInside, portableRelative } from "@pkg/files";
import type { Config } from "./config.ts";

/** By the type of their values, in which the compiler's enumerations are numbers. */
const PORTABLE: Readonly<Record<string, string>> = {
  emitDecoratorMetadata: "boolean",
  experimentalDecorators: "boolean",
  jsx: "number",
  jsxFactory: "string",
  jsxFragmentFactory: "string",
  jsxImportSource: "string",
  module: "number",
  strict: "boolean",
  strictNullChecks: "boolean",
  target: "number",
  useDefineForClassFields: "boolean",
  verbatimModuleSyntax: "boolean",
};

/** Gives `undefined` where the defaults apply. Aliases are respelt from the package's folder. */
export function portableSettings({ file, options }: Config, dir: string): object | undefined {
  if (file === undefined) return undefined;
  const { baseUrl, pathsBasePath = dir } = options;
  const declared = { ...(baseUrl !== undefined && { "*": ["*"] }), ...options.paths };
  const paths = Object.entries(declared).flatMap(([pattern, targets]) => {
    const resolved = targets.map((target) => path.resolve(baseUrl ?? pathsBasePath, target));
    const own = resolved.filter((target) => isInside(dir, target));
    return own.length > 0 ? [[pattern, own.map((target) => portableRelative(dir, target))]] : [];
  });
  return { ...portableOptions(options), ...(paths.length > 0 && { paths: Object.fromEntries(paths) }) };
}

/** `settings` comes from a tarball, and may be anything. */
export function withPortableSettings(config: Config, settings: unknown, dir: string): Config {
  if (settings === undefined) return config;
  const { paths } = Object(settings);
  const aliases = paths instanceof Object && { paths, pathsBasePath: dir, baseUrl: undefined };
  const own = config.file === undefined ? { lib: config.options.lib } : config.options;
  return { ...config, options: { ...own, ...portableOptions(Object(settings)), ...aliases } };
}

function portableOptions(options: object): object {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => typeof value === PORTABLE[name]),
  );
}
