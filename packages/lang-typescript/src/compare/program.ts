import path from "node:path";
import type { API, Checker, Symbol as Declared, RawCompilerOptions } from "typescript/async";
import { ModuleKind, ModuleResolutionKind, ScriptTarget } from "typescript/async";
import { shippedNodeTypes } from "../dependencies/node-types.ts";
import { isDeclarationFile, isRelative } from "../file-names.ts";
import { textOf } from "../interface/library.ts";
import { checkNesting } from "../scan/nesting.ts";
import { parseDeclarations } from "../scan/parse.ts";
import { significantText } from "../text.ts";
import type { TypedEntry } from "./entries/entries.ts";
import type { Release } from "./entries/release.ts";
import { askBoth, isComplete, mapPair, type Pair } from "./pair.ts";

const OPTIONS: RawCompilerOptions = {
  strict: true,
  target: ScriptTarget.ESNext,
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  customConditions: ["node"],
  types: ["node"],
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  noEmit: true,
  // Otherwise a working tree that still has the published version's number would be taken for it.
  deduplicatePackages: false,
};

const AMBIENT_MODULE = /^\s*declare\s+module\s+["']([^"'*\n]+)["']/gm;
const TOP_LEVEL_EXPORT = /^(import|export)\b/m;
const SPECIFIER = /(\b(?:module|from|import|require)\s*\(?\s*["'])([^"'\n]+)(?=["'])/g;
/** Keeps the ambient modules of the old version from merging with those of the new. */
const OLD_PREFIX = "old:";

/** Both versions in one program, so that one checker can relate their types. */
export interface JointProgram {
  readonly checker: Checker;
  /** Nothing where a file declares only globals. */
  modulesOf(entry: TypedEntry): Promise<Pair<Declared> | undefined>;
  /** Whether the versions differ in what they add to the global scope or to other packages. */
  readonly globalsDiffer: boolean;
  /** The files of the two packages that the compiler could not parse. */
  readonly damaged: readonly string[];
}

export async function openProgram(
  api: API,
  releases: Pair<Release>,
  entries: readonly TypedEntry[],
): Promise<JointProgram> {
  const texts = mapPair(releases, declarationTexts);
  const typeRoots = [path.dirname(shippedNodeTypes())];
  const snapshot = await api.createSnapshot({
    fileSystem: {
      kind: "layer",
      files: releases[0].dir === releases[1].dir ? {} : renameAmbientModules(texts[0]),
    },
    createPrograms: [
      {
        rootFiles: [...new Set(entries.flatMap(({ files }) => files))],
        compilerOptions: { ...OPTIONS, typeRoots },
      },
    ],
  });
  const [program] = snapshot.operation.createdPrograms;
  const { checker } = program.getProject();
  const loaded = new Set((await program.getSourceFileNames()).map((file) => path.resolve(file)));
  const own = mapPair(texts, (all) => [...all].filter(([file]) => loaded.has(file)));
  const [before, after] = mapPair(own, (files) =>
    [...new Set(files.flatMap(([, text]) => globalsIn(text)))].sort().join("\n"),
  );
  const ownFiles = own.flat().map(([file]) => file);
  const errors = ownFiles.length > 0 ? await program.getSyntacticDiagnostics(ownFiles) : [];

  async function modulesOf({ entry, files }: TypedEntry): Promise<Pair<Declared> | undefined> {
    const modules = await askBoth(files, (file) => checker.getSymbolOfSourceFile(file));
    if (isComplete(modules)) return modules;
    const ambient = await checker.getAmbientModules();
    const named = (...names: string[]) =>
      names.flatMap((name) => ambient.filter((each) => each.name === `"${name}"`))[0];
    const [oldName, newName] = mapPair(
      releases,
      ({ json }) => importedName(String(json.name)) + entry.slice(1),
    );
    const found = [modules[0] ?? named(OLD_PREFIX + oldName, oldName), modules[1] ?? named(newName)] as const;
    return isComplete(found) ? found : undefined;
  }

  const damaged = [...new Set(errors.map(({ fileName = "" }) => path.basename(fileName)))];
  return { checker, modulesOf, globalsDiffer: before !== after, damaged };
}

function importedName(packageName: string): string {
  const typed = /^@types\/(.*)/.exec(packageName)?.[1];
  return typed?.replace(/^(.+)__/, "@$1/") ?? packageName;
}

function declarationTexts(release: Release): Map<string, string> {
  const files = release
    .files()
    .filter(isDeclarationFile)
    .map((file) => path.join(release.dir, file));
  return new Map(files.map((file) => [file, textOf(file) ?? ""]));
}

function renameAmbientModules(texts: ReadonlyMap<string, string>): Record<string, string> {
  const scripts = [...texts.values()].filter((text) => !TOP_LEVEL_EXPORT.test(text));
  const names = new Set(
    scripts.flatMap((text) => [...text.matchAll(AMBIENT_MODULE)].map(([, name]) => name)),
  );
  if (names.size === 0) return {};
  const rename = (whole: string, lead: string, name: string): string =>
    names.has(name) ? lead + OLD_PREFIX + name : whole;
  return Object.fromEntries([...texts].map(([file, text]) => [file, text.replace(SPECIFIER, rename)]));
}

/** The parts of a file that merge with the other version's, where the checker sees no difference. */
function globalsIn(text: string): string[] {
  const isModule = TOP_LEVEL_EXPORT.test(text);
  if (isModule && !/\bdeclare\s+(global|module)\b/.test(text)) return [];
  if (checkNesting({ path: "", text })) return [text];
  const { body } = parseDeclarations(text).program;
  const isModuleSyntax = ({ type }: { type: string }): boolean => /^(TS)?(Import|Export)/.test(type);
  const isScript = !body.some(isModuleSyntax);
  const merged = body.filter((node) => {
    if (node.type !== "TSModuleDeclaration") return isScript;
    return node.id.type === "Literal" ? !isScript && !isRelative(node.id.value) : isScript || node.global;
  });
  return merged.map(({ start, end }) => significantText(text.slice(start, end)));
}
