import { compareText } from "@pkg/data";
import {
  DiagnosticError,
  offsetAt,
  quote,
  refuseNewerFormat,
  type SourceFile,
  slipAt,
} from "@pkg/diagnostics";
import { isValidPackageName, type Table } from "@pkg/manifest";
import { parse, TomlError } from "smol-toml";
import { Fields, RESTORE_HINT } from "./fields.ts";
import { FORMAT_VERSION, KIND_TABLES, parsePin } from "./format.ts";
import { isSafeBin, isVersion, sourceOf, splitName } from "./identity.ts";
import type { Edge, Importer, ImporterDependency, Instance, LockedPackage, Lockfile, Peer } from "./model.ts";

/** Checks each entry by itself. A merge can leave pins that lead nowhere: see `findDanglingPin`. */
export function parseLockfile(source: SourceFile): Lockfile {
  const document = parseToml(source);
  const root = new Fields(source, "", document);
  checkVersion(source, document.version, root);
  const packages = new Map<string, LockedPackage>();
  const instances = new Map<string, Instance>();
  for (const [id, table] of root.entries("packages")) {
    const fields = new Fields(source, id, table);
    const locked = readPackage(id, fields);
    packages.set(id, locked);
    if (!fields.has("instances")) instances.set(id, readInstance(id, locked, fields));
    for (const [suffix, nested] of fields.entries("instances")) {
      if (!/^\(.*\)$/.test(suffix)) fields.fail(`${quote(suffix)} does not name an instance`);
      instances.set(id + suffix, readInstance(id + suffix, locked, fields.nested(nested)));
    }
  }
  const importers = new Map<string, Importer>();
  for (const [path, table] of root.entries("importers")) {
    importers.set(path, readImporter(new Fields(source, path, table)));
  }
  const overrides = new Map(root.textEntries("overrides"));
  const extensions = new Map(root.textEntries("extensions"));
  return { importers, packages, instances, overrides, ...(extensions.size > 0 && { extensions }) };
}

function parseToml(source: SourceFile): Table {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // A later format need not be TOML that this release can read.
    refuseNewer(source, Number(/^version = (\d+)/m.exec(source.text)?.[1]));
    const start = offsetAt(source, error);
    throw new DiagnosticError({
      code: "lockfile-invalid",
      message: "pkg.lock is not valid TOML",
      at: { source, start, end: start + 1 },
      cause: error.message.split("\n")[0]?.replace("Invalid TOML document: ", ""),
      hint: slipAt(source, start) ?? RESTORE_HINT,
    });
  }
}

function checkVersion(source: SourceFile, version: unknown, root: Fields): void {
  if (typeof version === "number") refuseNewer(source, version);
  if (version !== FORMAT_VERSION) root.fail(`it does not start with \`version = ${FORMAT_VERSION}\``);
}

function refuseNewer(source: SourceFile, version: number): void {
  const start = Math.max(0, source.text.search(/^version\b/m));
  const at = { source, start, end: start + "version".length };
  refuseNewerFormat({ subject: "pkg.lock", found: version, known: FORMAT_VERSION, at });
}

function readPackage(id: string, fields: Fields): LockedPackage {
  const { name, rest = "" } = splitName(id);
  const source = sourceOf(checkedName(name, fields), rest) ?? fields.fail("its version or source is unknown");
  const isVersioned = source.kind === "registry" || source.kind === "stdlib";
  const version = isVersioned ? rest : (fields.text("version") ?? "");
  if (!isVersion(version)) fields.fail("it has no valid version");
  const peers = new Map<string, Peer>();
  for (const table of ["peers", "optional-peers"]) {
    for (const [peer, range] of fields.textEntries(table)) {
      peers.set(checkedName(peer, fields), { range, optional: table === "optional-peers" });
    }
  }
  const bin = new Map(fields.textEntries("bin"));
  for (const [command, file] of bin) {
    if (!isSafeBin(command, file)) fields.fail(`the command ${quote(command)} leads out of the package`);
  }
  return {
    id,
    name,
    version,
    source,
    integrity: fields.text("integrity"),
    patch: fields.text("patch"),
    os: fields.list("os"),
    cpu: fields.list("cpu"),
    libc: fields.list("libc"),
    bin,
    hasInstallScript: fields.flag("has-install-script"),
    peers,
    effects: fields.has("effects") ? readEffects(fields) : undefined,
  };
}

function readEffects(fields: Fields): string[] {
  return [...new Set(fields.list("effects"))].sort(compareText);
}

function readInstance(id: string, locked: LockedPackage, fields: Fields): Instance {
  const edges = new Map<string, Edge>();
  for (const table of ["dependencies", "optional-dependencies", "installed-peers"]) {
    for (const [name, pin] of fields.textEntries(table)) {
      const peer = locked.peers.get(name);
      edges.set(checkedName(name, fields), {
        pin: parsePin(name, pin),
        optional: peer?.optional ?? table === "optional-dependencies",
        peer: peer !== undefined,
        standIn: table === "installed-peers",
      });
    }
  }
  return { id, package: locked, edges };
}

function readImporter(fields: Fields): Importer {
  const dependencies = new Map<string, ImporterDependency>();
  for (const [kind, table] of KIND_TABLES) {
    for (const [name, value] of fields.entries(table)) {
      const entry = fields.nested(value);
      const spec = entry.text("spec") ?? fields.fail(`${quote(name)} has no spec`);
      const pin = entry.text("pin") ?? fields.fail(`${quote(name)} has no pin`);
      dependencies.set(checkedName(name, fields), { kind, spec, pin: parsePin(name, pin) });
    }
  }
  return { dependencies };
}

function checkedName(name: string, fields: Fields): string {
  return isValidPackageName(name) ? name : fields.fail(`${quote(name)} is not a package name`);
}

/** The id of an instance that something is pinned to, and that the lockfile does not hold. */
export function findDanglingPin(lockfile: Lockfile): string | undefined {
  const tables = [
    ...[...lockfile.importers.values()].map((importer) => importer.dependencies),
    ...[...lockfile.instances.values()].map((instance) => instance.edges),
  ];
  for (const table of tables) {
    for (const { pin } of table.values()) {
      if (pin.kind === "instance" && !lockfile.instances.has(pin.id)) return pin.id;
    }
  }
  return undefined;
}
