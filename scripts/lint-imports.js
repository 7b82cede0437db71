// Holds the direction of imports that docs/architecture.md describes. Usage: lint-imports.js [ROOT]
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { parseSync, Visitor } from "oxc-parser";

/** From the bottom up. A package imports only from the layers before its own. */
const LAYERS = [
  ["data"],
  ["diagnostics"],
  ["files"],
  ["manifest"],
  ["resolver", "lockfile"],
  ["compiler", "solver", "registry-client", "packer"],
  ["lang-*", "runner", "contracts"],
  ["builder", "installer"],
  ["registry"],
  ["cli"],
];

/** These ship inside users' packages, where nothing else of pkg is present. */
const STANDALONE = ["runtime", "stdlib"];

const PURE_BUILTINS = ["assert", "buffer", "crypto", "path", "querystring", "string_decoder", "url", "util"];
const IO_LIBRARIES = ["@pkg/files", "@pkg/registry-client", "undici", "tar", "tinyglobby", "libsql"];
/** What reads the disk in a package whose types and pure functions anyone may use. */
const IO_FUNCTIONS = /^(read|write|load|find|save)(Manifest|Workspace|Settings|Lockfile|Token)$/;

const isLanguage = (name) => name.startsWith("lang-");
/** TypeScript's own compiler reads files for itself. */
const isPure = (name) =>
  ["data", "solver", "contracts"].includes(name) || (isLanguage(name) && name !== "lang-typescript");
const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(isLanguage(name) ? "lang-*" : name));

function listPackages(root) {
  const names = fs.readdirSync(path.join(root, "packages"));
  return ["cli", "registry", ...names.map((name) => `packages/${name}`)]
    .map((folder) => ({ name: path.basename(folder), dir: path.join(root, folder) }))
    .filter(({ dir }) => fs.existsSync(path.join(dir, "package.json")));
}

function listSources(dir) {
  return fs.readdirSync(dir, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(dir, entry.name);
    if (!entry.isDirectory()) return /\.[cm]?[jt]s$/.test(entry.name) ? [file] : [];
    const isTopLevel = fs.existsSync(path.join(dir, "package.json"));
    return entry.name === "node_modules" ||
      (isTopLevel && ["test", "trials", "dist", "scripts", "bin"].includes(entry.name))
      ? []
      : listSources(file);
  });
}

function listImports(file) {
  const text = fs.readFileSync(file, "utf8");
  const imports = [];
  const add = (source, specifiers = []) => {
    if (typeof source?.value !== "string") return;
    const names = specifiers.map((specifier) => (specifier.imported ?? specifier.local).name);
    imports.push({ specifier: source.value, names, line: text.slice(0, source.start).split("\n").length });
  };
  const declaration = (node) => add(node.source, node.specifiers);
  new Visitor({
    ImportDeclaration: declaration,
    ExportNamedDeclaration: declaration,
    ExportAllDeclaration: declaration,
    ImportExpression: declaration,
    TSImportType: declaration,
    CallExpression: (node) => node.callee.name === "require" && add(node.arguments[0]),
  }).visit(parseSync(file, text).program);
  return imports;
}

function directionFault(from, to) {
  if (from === to) return undefined;
  if (STANDALONE.includes(from)) return `${from} ships alone, so it cannot import ${to}`;
  if (isLanguage(to) && from !== "cli") return `${from} must know no language: the command registers ${to}`;
  if (STANDALONE.includes(to)) return undefined;
  const allowed = layerOf(to) >= 0 && layerOf(to) < layerOf(from);
  return allowed ? undefined : `${from} is not above ${to}, so it cannot import it`;
}

function doesIo({ specifier, names }) {
  if (isBuiltin(specifier)) return !PURE_BUILTINS.includes(specifier.replace(/^node:|\/.*/g, ""));
  if (IO_LIBRARIES.some((library) => `${specifier}/`.startsWith(`${library}/`))) return true;
  return specifier.startsWith("@pkg/") && names.some((name) => IO_FUNCTIONS.test(name));
}

function importFault(owner, file, imported) {
  const { specifier } = imported;
  if (specifier.startsWith(".")) {
    const isInside = path.resolve(path.dirname(file), specifier).startsWith(owner.dir + path.sep);
    return isInside ? undefined : `${specifier} reaches into another package: import that by its name`;
  }
  if (isPure(owner.name) && doesIo(imported))
    return `${owner.name} does no I/O, but takes it from ${specifier}`;
  const target = /^@pkg\/([^/]+)/.exec(specifier)?.[1];
  return target && directionFault(owner.name, target);
}

function lintPackage(root, owner) {
  if (layerOf(owner.name) < 0 && !STANDALONE.includes(owner.name)) {
    return [`${path.relative(root, owner.dir)}: give this package a layer in scripts/lint-imports.js`];
  }
  return listSources(owner.dir).flatMap((file) =>
    listImports(file).flatMap((imported) => {
      const fault = importFault(owner, file, imported);
      return fault ? [`${path.relative(root, file)}:${imported.line}: ${fault}`] : [];
    }),
  );
}

const root = path.resolve(process.argv[2] ?? path.dirname(import.meta.dirname));
const faults = listPackages(root).flatMap((owner) => lintPackage(root, owner));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
