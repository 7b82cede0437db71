import { type Diagnostic, DiagnosticError, hasErrors, isError, quote } from "@pkg/diagnostics";
import { readCatalogs } from "./fields/catalogs.ts";
import { DEPENDENCY_TABLES, readDependencies } from "./fields/dependencies.ts";
import { readBin, readEntries } from "./fields/entries.ts";
import { readExtensions } from "./fields/extensions.ts";
import { Field, firstPresent } from "./fields/field.ts";
import { readName, readVersion } from "./fields/identity.ts";
import { readInstallOptions } from "./fields/install.ts";
import { checkJsonKeys, checkManifestVersion, checkPnpmKeys, checkTomlKeys } from "./fields/keys.ts";
import { linksMembersByName, type Roots, readMembers } from "./fields/members.ts";
import { readMetadata } from "./fields/metadata.ts";
import { readOverrides } from "./fields/overrides.ts";
import { readPatches } from "./fields/patches.ts";
import { readPolicy } from "./fields/policy.ts";
import { readPythonOptions, warnOfUnusedPythonOptions } from "./fields/python.ts";
import { readRegistries } from "./fields/registries.ts";
import { readBuildOptions, readScripts, readTasks } from "./fields/tasks.ts";
import { findUnsupported } from "./fields/unsupported.ts";
import type { Dependency, Manifest } from "./model.ts";
import { type Document, isTable } from "./syntax/document.ts";

const MAX_REPORTED_FAULTS = 50;

/** The parsed files of one folder. */
export interface ManifestFiles {
  readonly dir: string;
  /** The one that owns the dependencies. It is `toml` or `json`, or stands in for a missing package.json. */
  readonly main: Document;
  readonly toml: Document | undefined;
  readonly json: Document | undefined;
  readonly pnpm: Document | undefined;
  npmrcLinksMembers(): boolean;
  conventionalEntry(): string | undefined;
}

/** Merges the files into one model, reporting all of their faults together. pkg.toml is the strongest. */
export function interpret(files: ManifestFiles): Manifest {
  const diagnostics: Diagnostic[] = [];
  const main = Field.root(files.main, diagnostics);
  const open = (document: Document | undefined): Field | undefined =>
    document === files.main ? main : document && Field.root(document, diagnostics);
  const roots = { toml: open(files.toml), json: open(files.json), pnpm: open(files.pnpm) };
  const { toml, json } = roots;
  const ownTables = [toml ?? main.get("pkg"), ...(toml && json ? [json.get("pkg")] : [])] as const;
  const own = (key: string): Field => firstPresent(ownTables[0].get(key), ownTables[1]?.get(key));
  if (hasErrors(diagnostics) || !checkManifestVersion(own("manifest-version"))) {
    throw new DiagnosticError(...diagnostics);
  }
  if (toml) checkTomlKeys(toml);
  if (json) checkJsonKeys(json);
  if (roots.pnpm) checkPnpmKeys(roots.pnpm);

  const described = toml?.get("package") ?? main;
  const about = (key: string): Field => firstPresent(described.get(key), json?.get(key));
  const name = readName(about("name"));
  const dependencies = readDependencies(main);
  if (toml && json) warnOfUnownedDependencies(json, dependencies);
  const catalogs = readCatalogs(present(json?.get("workspaces"), json, roots.pnpm, toml));
  const manifest: Manifest = {
    format: toml ? "toml" : "json",
    source: files.main.source,
    dir: files.dir,
    name,
    version: readVersion(about("version")),
    private: readPrivate(about("private")),
    entries: toml
      ? readEntries(described, files.conventionalEntry)
      : readEntries(ownTables[0], () => undefined),
    bin: readBin(firstPresent(described.get("bin"), toml?.get("bin"), json?.get("bin")), name),
    dependencies,
    scripts: readScripts(present(json?.get("scripts"), toml?.get("scripts"))),
    metadata: readMetadata(toml && described, json),
    members: readMembers(roots),
    linksMembersByName: linksMembersByName(roots, files.npmrcLinksMembers),
    registries: readRegistries(own("registries")),
    files: about("files").strings(),
    overrides: readOverrides(overrideTables(roots), { dependencies, catalogs }),
    patches: readPatches([
      // Where Bun keeps them.
      ...present(json?.get("patchedDependencies")),
      ...pnpmTables(roots, "patchedDependencies"),
      ...present(toml?.get("patches")),
    ]),
    extensions: readExtensions(
      [...pnpmTables(roots, "packageExtensions"), ...present(toml?.get("extensions"))],
      catalogs,
    ),
    catalogs,
    install: readInstallOptions(own("install"), present(roots.pnpm, json?.get("pnpm"))),
    policy: readPolicy(
      ownTables.map((table) => table.get("policy")),
      present(toml, json, roots.pnpm),
    ),
    tasks: readTasks(own("tasks")),
    build: readBuildOptions(own("build")),
    python: readPythonOptions(own("ffi")),
    packageJson: isTable(json?.value) ? json.value : undefined,
    paths: [files.toml, files.json, files.pnpm].flatMap((document) => document?.source.path ?? []),
    unsupported: findUnsupported(roots),
    warnings: diagnostics,
  };
  if (manifest.members && manifest.entries.size === 0) warnOfUnusedPythonOptions(own("ffi"));
  if (!hasErrors(diagnostics)) return manifest;
  const errorsFirst = diagnostics.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
  throw new DiagnosticError(...errorsFirst.slice(0, MAX_REPORTED_FAULTS));
}

function present(...fields: readonly (Field | undefined)[]): Field[] {
  return fields.filter((field): field is Field => field?.present === true);
}

/** One of pnpm's settings in both of its places, weakest first. */
function pnpmTables({ json, pnpm }: Roots, key: string): Field[] {
  return present(json?.get("pnpm").get(key), pnpm?.get(key));
}

/** Weakest first. */
function overrideTables(roots: Roots): Field[] {
  const { toml, json } = roots;
  return present(
    json?.get("resolutions"),
    json?.get("overrides"),
    ...pnpmTables(roots, "overrides"),
    toml?.get("overrides"),
  );
}

function readPrivate(field: Field): boolean {
  // npm takes any true-ish value, and `"private": "true"` is common.
  return field.syntax === "json" ? Boolean(field.value) : (field.boolean() ?? false);
}

function warnOfUnownedDependencies(json: Field, owned: readonly Dependency[]): void {
  const names = new Set(owned.map(({ name }) => name));
  const listed = Object.values(DEPENDENCY_TABLES.json).flatMap((table) => json.get(table).children());
  const [first, ...others] = listed.filter(({ key }) => !names.has(key));
  first?.warn({
    code: "manifest-ignored",
    message: `${quote(first.key)}${others.length > 0 ? ` and ${others.length} more` : ""} will not be installed`,
    at: first.keyAt,
    cause: "where a folder has both manifests, dependencies are read from the TOML one alone",
    hint: `run ${quote(`pkg add ${first.key}`)}, or remove it from package.json`,
  });
}
