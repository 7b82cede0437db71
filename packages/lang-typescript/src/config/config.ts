import fs from "node:fs";
import path from "node:path";
import type { PackageContext } from "@pkg/compiler";
import type { Diagnostic } from "@pkg/diagnostics";
import { isDirectory, isFile, isInside } from "@pkg/files";
import type {
  API,
  Diagnostic as CompilerError,
  ParsedCommandLine,
  RawCompilerOptions,
} from "typescript/async";
import type { CompilerProcess } from "../compile/compiler-process.ts";
import { toDiagnostic } from "../compile/diagnostics.ts";
import type { Installed } from "../dependencies/installed.ts";
import {
  ancestors,
  isDeclarationFile,
  isJavaScriptFile,
  isRelative,
  splitPackageSpecifier,
} from "../file-names.ts";
import { DEFAULT_OPTIONS, RETIRED } from "./options.ts";

export interface Config {
  /** The tsconfig.json or jsconfig.json; none where the defaults apply. */
  readonly file: string | undefined;
  /** As the user wrote them. */
  readonly options: RawCompilerOptions & { readonly pathsBasePath?: string };
  readonly diagnostics: readonly Diagnostic[];
  /** Every file whose content, or arrival, would change this configuration. */
  readonly inputs: readonly string[];
  /** The package's `.d.ts` files, which count whether or not anything imports them. */
  readonly ambientFiles: readonly string[];
  excludes(file: string): boolean;
}

const NO_INPUTS = [18002, 18003];
const UNKNOWN_OPTION = [5023, 5025];

export async function loadConfig(
  context: PackageContext,
  tools: { compiler: CompilerProcess; installed: Installed },
): Promise<Config> {
  const candidates = [...ancestors(context.dir, context.workspaceDir)].flatMap((dir) =>
    ["tsconfig.json", "jsconfig.json"].map((name) => path.join(dir, name)),
  );
  const found = candidates.find(isFile);
  if (found === undefined) return defaultConfig(context.dir, candidates);

  const api = await tools.compiler.api();
  const inputs = candidates.slice(0, candidates.indexOf(found));
  const parse = async (file: string): Promise<ParsedCommandLine> => {
    const syntaxErrors = await addExtended(file, inputs, { api, installed: tools.installed });
    const parsed = await api.parseConfigFile(file);
    // The compiler makes what it can of broken JSON, without saying so.
    return syntaxErrors.length > 0 ? { ...parsed, errors: syntaxErrors } : parsed;
  };
  const { file, parsed } = await followReferences(found, context.dir, parse);
  const errors = parsed.errors.filter(({ code, text }) => {
    const isRetired = UNKNOWN_OPTION.includes(code) && RETIRED.has(text.split("'")[1] ?? "");
    return !isRetired && !NO_INPUTS.includes(code);
  });
  const included = new Set(ownFiles(parsed, context.dir));
  // A workspace's root often has a tsconfig.json that is about other folders.
  const isAboutOthers = included.size === 0 && !isInside(context.dir, file);
  if (isAboutOthers && errors.length === 0) return defaultConfig(context.dir, inputs);
  return {
    file,
    options: parsed.options,
    diagnostics: errors.map((error) => toDiagnostic(error, { code: "typescript-config", configFile: file })),
    inputs,
    ambientFiles: [...included].filter(isDeclarationFile).sort(),
    excludes: (module) =>
      !included.has(module) && (!isJavaScriptFile(module) || parsed.options.allowJs === true),
  };
}

function defaultConfig(dir: string, inputs: readonly string[]): Config {
  const list = (folder: string, recursive: boolean): string[] =>
    isDirectory(folder)
      ? fs.readdirSync(folder, { recursive, encoding: "utf8" }).map((name) => path.join(folder, name))
      : [];
  const ambientFiles = [
    ...list(dir, false),
    ...list(path.join(dir, "src"), true),
    ...list(path.join(dir, "types"), true),
  ]
    .filter((file) => isDeclarationFile(file) && isSource(dir, file))
    .sort();
  return {
    file: undefined,
    options: DEFAULT_OPTIONS,
    diagnostics: [],
    inputs,
    ambientFiles,
    excludes: () => false,
  };
}

/** What pkg wrote is no input, wherever the user's own `outDir` points. */
function isSource(dir: string, file: string): boolean {
  const segments = path.relative(dir, file).split(path.sep);
  return isInside(dir, file) && segments[0] !== "dist" && !segments.includes("node_modules");
}

function ownFiles(parsed: ParsedCommandLine, dir: string): string[] {
  return parsed.fileNames.map((file) => path.resolve(file)).filter((file) => isSource(dir, file));
}

/** A tsconfig.json that only lists others stands for the one of them that has most of the package's sources. */
async function followReferences(
  file: string,
  dir: string,
  parse: (file: string) => Promise<ParsedCommandLine>,
): Promise<{ file: string; parsed: ParsedCommandLine }> {
  let best = { file, parsed: await parse(file) };
  if (best.parsed.fileNames.length > 0) return best;
  const weight = (parsed: ParsedCommandLine): number => ownFiles(parsed, dir).length;
  for (const reference of best.parsed.projectReferences ?? []) {
    const target = path.resolve(reference.path, isDirectory(reference.path) ? "tsconfig.json" : "");
    if (!isFile(target) || !isInside(dir, target)) continue;
    const parsed = await parse(target);
    if (weight(parsed) > weight(best.parsed)) best = { file: target, parsed };
  }
  return best;
}

/** Adds the file, and the chain of files that it extends, to `inputs`. Gives their syntax errors. */
async function addExtended(
  file: string,
  inputs: string[],
  tools: { api: API; installed: Installed },
): Promise<CompilerError[]> {
  if (inputs.includes(file)) return [];
  inputs.push(file);
  if (!isFile(file)) return [];
  const { config, error } = await tools.api.readConfigFile(file);
  const errors = error ? [error] : [];
  const bases: unknown[] = [Object(config).extends].flat();
  for (const base of bases) {
    if (typeof base !== "string") continue;
    errors.push(...(await addExtended(locateBase(base, path.dirname(file), tools.installed), inputs, tools)));
  }
  return errors;
}

function locateBase(base: string, fromDir: string, installed: Installed): string {
  let target = path.resolve(fromDir, base);
  if (!isRelative(base) && !path.isAbsolute(base)) {
    const { name, subpath } = splitPackageSpecifier(base);
    const dir = installed.find(name, fromDir) ?? path.join(fromDir, "node_modules", name);
    target = path.join(dir, installed.exported(dir, subpath)[0] ?? subpath);
  }
  if (isDirectory(target)) return path.join(target, "tsconfig.json");
  return isFile(target) || target.endsWith(".json") ? target : `${target}.json`;
}
