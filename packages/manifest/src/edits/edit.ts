import { type DecodedFile, DiagnosticError, encodeText, quote } from "@pkg/diagnostics";
import { DEPENDENCY_KINDS, DEPENDENCY_TABLES, readDependencies } from "../fields/dependencies.ts";
import { Field } from "../fields/field.ts";
import { isValidVersion } from "../fields/identity.ts";
import type { DependencyKind, Manifest } from "../model.ts";
import { isValidPackageName } from "../names.ts";
import { type Document, isTable } from "../syntax/document.ts";
import { parseJson } from "../syntax/json.ts";
import { parseToml } from "../syntax/toml.ts";
import { removeJson, setJson } from "./json.ts";
import { removeToml, setToml, type TomlValue } from "./toml.ts";

export interface SetDependency {
  readonly type: "set-dependency";
  readonly name: string;
  /** A peer is declared beside any other kind; among the other three, the dependency moves. */
  readonly kind: DependencyKind;
  /** In npm's spelling. */
  readonly spec: string;
}

export interface RemoveDependency {
  readonly type: "remove-dependency";
  readonly name: string;
  /** Without one, it leaves every table. */
  readonly kind?: DependencyKind | undefined;
}

export interface SetVersion {
  readonly type: "set-version";
  readonly version: string;
}

export type ManifestEdit = SetDependency | RemoveDependency | SetVersion;

export interface EditedManifest {
  readonly path: string;
  /** In the file's own encoding. */
  readonly bytes: Buffer;
  /** With the dependencies and version that it has once the bytes are saved. */
  readonly manifest: Manifest;
}

const EDITORS = {
  toml: { set: setToml, remove: removeToml, parse: parseToml, versionPath: ["package", "version"] },
  json: { set: setJson, remove: removeJson, parse: parseJson, versionPath: ["version"] },
} as const;

/** Changes only the lines concerned, and writes nothing. */
export function editManifest(manifest: Manifest, edits: readonly ManifestEdit[]): EditedManifest {
  const edited = edits.reduce(applyEdit, manifest);
  const { path, text, encoding } = edited.source;
  return { path, bytes: encodeText(text, encoding), manifest: edited };
}

function applyEdit(manifest: Manifest, edit: ManifestEdit): Manifest {
  refuseInvalid(edit);
  const source = { ...manifest.source, text: editText(manifest, edit) };
  const document = reparse(manifest, source);
  return {
    ...manifest,
    source,
    version: edit.type === "set-version" ? edit.version : manifest.version,
    dependencies: readDependencies(Field.root(document, [])),
    packageJson:
      manifest.format === "json" && isTable(document.value) ? document.value : manifest.packageJson,
  };
}

/** Text that does not parse is never handed out to be saved. */
function reparse(manifest: Manifest, source: DecodedFile): Document {
  try {
    return EDITORS[manifest.format].parse(source);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    throw new DiagnosticError({
      code: "manifest-edit",
      message: "this manifest cannot be edited safely",
      at: { source: manifest.source, start: 0, end: 0 },
      cause: "the table concerned is laid out in an unusual way",
      hint: "make the change by hand, then run `pkg install`",
    });
  }
}

function refuseInvalid(edit: ManifestEdit): void {
  if (edit.type === "set-dependency" && !isValidPackageName(edit.name)) {
    const message = `${quote(edit.name)} is not a valid package name`;
    throw new DiagnosticError({ code: "package-name", message, hint: "check its spelling" });
  }
  if (edit.type === "set-version" && !isValidVersion(edit.version)) {
    const message = `${quote(edit.version)} is not a valid version`;
    throw new DiagnosticError({ code: "package-version", message, hint: "write three numbers, as in 1.4.0" });
  }
}

function editText(manifest: Manifest, edit: ManifestEdit): string {
  const editor = EDITORS[manifest.format];
  const tables = DEPENDENCY_TABLES[manifest.format];
  const { text } = manifest.source;
  if (edit.type === "set-version") return editor.set(text, editor.versionPath, edit.version);
  const removeFrom = (kinds: readonly DependencyKind[]): string =>
    kinds.reduce((rest, kind) => editor.remove(rest, [tables[kind], edit.name]), text);
  if (edit.type === "remove-dependency") {
    const kinds = edit.kind ? [edit.kind] : DEPENDENCY_KINDS;
    const hasPeerDetails = manifest.format === "json" && kinds.includes("peer");
    return hasPeerDetails
      ? removeJson(removeFrom(kinds), ["peerDependenciesMeta", edit.name])
      : removeFrom(kinds);
  }
  const rivals = DEPENDENCY_KINDS.filter(
    (kind) => kind !== edit.kind && kind !== "peer" && edit.kind !== "peer",
  );
  const current = manifest.dependencies.find(({ name, kind }) => name === edit.name && kind === edit.kind);
  if (current?.spec === edit.spec) return removeFrom(rivals);
  const value = manifest.format === "toml" ? tomlSpec(edit.spec, current?.optionalPeer ?? false) : edit.spec;
  return editor.set(removeFrom(rivals), [tables[edit.kind], edit.name], value);
}

function tomlSpec(spec: string, optionalPeer: boolean): TomlValue {
  const details: Record<string, TomlValue> = spec === "workspace:*" ? { workspace: true } : { version: spec };
  if (optionalPeer) return { ...details, optional: true };
  return details.version ?? details;
}
