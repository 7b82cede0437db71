import { isBuiltin } from "node:module";
import path from "node:path";
import type { PackageContext } from "@pkg/compiler";
import { isFile, isInside } from "@pkg/files";
import { type Installed, matchPatterns } from "../dependencies/installed.ts";
import { candidatesFor, isDeclarationFile, isRelative, splitPackageSpecifier } from "../file-names.ts";
import type { Config } from "./config.ts";

/** `typesOnly`: the import is still of a package, and the file only declares it. */
export interface Alias {
  readonly file: string;
  readonly typesOnly: boolean;
}

export interface AliasContext {
  readonly context: PackageContext;
  readonly config: Config;
  readonly installed: Installed;
}

/** The file that a bare specifier stands for through `paths`, `baseUrl` or the `imports` of package.json. */
export function findAlias(specifier: string, fromFile: string, settings: AliasContext): Alias | undefined {
  if (isRelative(specifier) || isBuiltin(specifier)) return undefined;
  const { context, config, installed } = settings;
  const { paths = {}, baseUrl, pathsBasePath = context.dir } = config.options;
  const targets = matchPatterns(paths, specifier).map((target) =>
    path.resolve(baseUrl ?? pathsBasePath, target),
  );
  if (baseUrl !== undefined) targets.push(path.resolve(baseUrl, specifier));
  if (specifier.startsWith("#")) targets.push(...installed.subpathImport(specifier, fromFile).map(sourceOf));
  const file = targets.flatMap((target) => [...candidatesFor(target), target]).find(isFile);
  if (file === undefined) return undefined;
  if (!context.dependencies.includes(splitPackageSpecifier(specifier).name))
    return { file, typesOnly: false };
  // Workspaces map their members' names to sources for the editor's sake; pkg imports what they build.
  if (!isInside(context.dir, file)) return undefined;
  return { file, typesOnly: isDeclarationFile(file) };

  function sourceOf(target: string): string {
    const dist = path.join(context.dir, "dist");
    return isInside(dist, target) ? path.join(context.dir, "src", path.relative(dist, target)) : target;
  }
}
