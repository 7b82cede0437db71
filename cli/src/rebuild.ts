// Compiles a published package from its source, for the installer.
import fs from "node:fs";
import path from "node:path";
import { type CompiledPackage, type Compiler, refuseNewerInterface } from "@pkg/compiler";
import {
  type Diagnostic,
  DiagnosticError,
  isError,
  plural,
  positionAt,
  printable,
  quote,
} from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import type { PackageCompiler, RebuildRequest, RebuiltPackage } from "@pkg/installer";
import { type Dependency, isStdlibName, type Manifest, readManifest } from "@pkg/manifest";
import { rerooted } from "@pkg/packer/manifest-forms";
import { jsonIn, sourcesOf } from "@pkg/packer/sources";
import { createCompiler } from "./toolchain.ts";

const SHOWN_ERRORS = 5;

type Output = CompiledPackage["files"];

export function createPackageCompiler(): PackageCompiler {
  const compiler = createCompiler();
  return { rebuild: (request) => rebuild(compiler, request), close: () => compiler.close() };
}

async function rebuild(compiler: Compiler, request: RebuildRequest): Promise<RebuiltPackage> {
  const { name, version, dir } = request;
  // A later release may have laid out its sources otherwise, too.
  refuseNewerInterface(`${name}@${version}`, jsonIn(request.files, "dist/interface.json").formatVersion);
  const sources = sourcesOf(request.files, { name, version });
  for (const [file, content] of sources) {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), content);
  }
  const manifest = installedManifest(request);
  const root = { ...manifest, dir: path.dirname(dir) };
  const { diagnostics, files, effects } = await compiler.compilePackage({
    workspace: { root, packages: [root, manifest], current: manifest, warnings: [] },
    manifest,
    cacheDir: undefined,
    published: { batchSettings: Object(jsonIn(request.files, "package.json").pkg).typescript },
  });
  if (diagnostics.some(isError)) throw refusal(request, describeErrors(diagnostics, dir));
  const hazard = findHazard(files);
  if (hazard !== undefined) throw refusal(request, hazard);

  const generated = JSON.parse(String(files.get("package.json")));
  const installed = new Map<string, string | Uint8Array>(sources);
  for (const [file, content] of files) if (file !== "package.json") installed.set(`dist/${file}`, content);
  installed.set("package.json", `${JSON.stringify(rerooted(generated), null, 2)}\n`);
  const leftOut = [
    ...[...manifest.entries.keys()]
      .filter((subpath) => !generated.exports[subpath])
      .map((subpath) => name + subpath.slice(1)),
    ...[...manifest.bin.keys()].filter((command) => !generated.bin?.[command]),
  ];
  return { files: installed, report: effects, leftOut };
}

/** The package's own manifest says what to compile. Who it is and what it may import are the lockfile's to say. */
function installedManifest(request: RebuildRequest): Manifest {
  const { name, version, dir, files } = request;
  const written = readOrRefuse(request);
  if (!written?.entries.size)
    throw refusal(request, "it claims a compiled interface, but holds no source to compile");
  const json = jsonIn(files, "package.json");
  const optionalPeers = Object.entries(Object(json.peerDependenciesMeta)).filter(
    ([, meta]) => Object(meta).optional,
  );
  const optional = [
    ...Object.keys(Object(json.optionalDependencies)),
    ...optionalPeers.map(([peer]) => peer),
  ];
  // The standard library is carried in dist/, so a published package.json does not list it among the dependencies.
  const carried = [
    ...written.dependencies.map((each) => each.name),
    ...Object.keys(Object(Object(json.pkg).stdlib)),
  ];
  const names = new Set([...request.dependencies, ...optional, ...carried.filter(isStdlibName)]);
  // To Node, a package's own name means the package itself, whatever is installed under that name.
  for (const unreachable of [name, ...request.awaited]) names.delete(unreachable);
  const at = { source: written.source, start: 0, end: 0 };
  const dependencies = [...names].map(
    (each): Dependency => ({
      name: each,
      kind: optional.includes(each) ? "optional" : "prod",
      spec: "*",
      optionalPeer: false,
      at,
    }),
  );
  return { ...written, dir, name, version, dependencies };
}

function readOrRefuse(request: RebuildRequest): Manifest | undefined {
  try {
    return readManifest(request.dir);
  } catch (error) {
    throw error instanceof DiagnosticError
      ? refusal(request, describeErrors(error.diagnostics, request.dir))
      : error;
  }
}

/** Copied files that would make Node load something other than what an import was checked against. */
function findHazard(output: Output): string | undefined {
  const spellings = new Map<string, string>();
  for (const [file, content] of output) {
    const folded = file.normalize("NFC").toUpperCase();
    const twin = spellings.get(folded);
    if (twin !== undefined && process.platform !== "linux")
      return `this system may not tell dist/${twin} from dist/${file}`;
    spellings.set(folded, file);
    const isOurs = /^(_pkg\/stdlib\/[^/]+\/)?package\.json$/.test(file);
    if (!isOurs && folded.endsWith("/PACKAGE.JSON") && redirects(content))
      return `dist/${file} has ${quote("exports")}, which would redirect the imports of the modules beside it`;
  }
  return undefined;
}

function redirects(packageJson: string | Uint8Array): boolean {
  try {
    return JSON.parse(new TextDecoder().decode(Buffer.from(packageJson))).exports !== undefined;
  } catch {
    // Node's reader accepts more than JSON.
    return true;
  }
}

/** As text, since the scratch folder that they point into is about to go. */
function describeErrors(diagnostics: readonly Diagnostic[], dir: string): string {
  const errors = diagnostics.filter(isError);
  const lines = errors.slice(0, SHOWN_ERRORS).map(({ at, message }) => {
    if (!at) return printable(message);
    const { line, column } = positionAt(at.source, at.start);
    return printable(`${portableRelative(dir, at.source.path)}:${line}:${column}: ${message}`);
  });
  if (errors.length > SHOWN_ERRORS) lines.push(`and ${errors.length - SHOWN_ERRORS} more`);
  return `its source has ${plural(errors.length, "error")} against what is installed for it:\n  ${lines.join("\n  ")}`;
}

function refusal({ name, version, awaited }: RebuildRequest, cause: string): DiagnosticError {
  const cycle = `\nit cannot import ${awaited.map(quote).join(", ")}, which cannot be compiled before it`;
  return new DiagnosticError({
    code: "rebuild-failed",
    message: `${quote(`${name}@${version}`)} cannot be compiled from its source`,
    cause: awaited.length > 0 ? cause + cycle : cause,
    hint: "use another version of it or of its dependencies, correct it if it is yours, or upgrade pkg",
  });
}
