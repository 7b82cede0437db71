// New versions for members, as edits of their manifests and of the ranges that lead to them.
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { catalogEntry, editCatalogs, isEditable } from "@pkg/installer/project";
import {
  type CatalogEntry,
  catalogSpec,
  type Dependency,
  type EditedManifest,
  editManifest,
  type Manifest,
  type ManifestEdit,
  memberFinder,
  type Workspace,
} from "@pkg/manifest";
import semver from "semver";

/** By the member's folder. */
export type Versions = ReadonlyMap<string, string>;

export interface RangeEdit {
  readonly manifest: Manifest;
  readonly dependency: Dependency;
  readonly from: string;
  readonly to: string;
}

/** The member that meets a dependency, though a catalog stands between. */
export function memberOf(
  workspace: Workspace,
): (from: Manifest, dependency: Dependency) => Manifest | undefined {
  const find = memberFinder(workspace);
  return (from, dependency) => find(from, { ...dependency, spec: catalogSpec(workspace.root, dependency) });
}

export function rangeEdits(workspace: Workspace, versions: Versions): RangeEdit[] {
  const find = memberOf(workspace);
  return workspace.packages.flatMap((manifest) =>
    manifest.dependencies.flatMap((dependency) => {
      const member = find(manifest, dependency);
      const version = member && versions.get(member.dir);
      if (version === undefined) return [];
      const from = catalogSpec(workspace.root, dependency);
      const to = raisedSpec(from, version, dependency.kind === "peer");
      return to === from ? [] : [{ manifest, dependency, from, to }];
    }),
  );
}

/**
 * A range of one version starts at the new one, which is what its dependent is now built against. A peer's
 * range, or a range of several parts, was chosen with care and changes only if it must.
 */
export function raisedSpec(spec: string, version: string, isPeer: boolean): string {
  const [, protocol = "", range = ""] = /^(workspace:(?:@?[^@]+@)?)?(.*)$/s.exec(spec) ?? [];
  if (range === "*" || range === "" || semver.validRange(range) === null) return spec;
  if (range === "^" || range === "~") return spec;
  const [, operator = "^", floor = ""] = /^(\^|~|>=|=|)\s*(\S+)$/.exec(range) ?? [];
  const isSimple = semver.valid(floor) !== null;
  if (semver.satisfies(version, range) && (isPeer || !isSimple)) return spec;
  return protocol + (isSimple ? operator : "^") + version;
}

export function versionEdits(workspace: Workspace, versions: Versions): EditedManifest[] {
  const ranges = rangeEdits(workspace, versions);
  const { root } = workspace;
  const catalogSpecs = new Map<CatalogEntry, string>();
  for (const { dependency, to } of ranges) {
    const entry = catalogEntry(root, dependency);
    if (entry) catalogSpecs.set(checkEditable(entry, to), to);
  }
  const catalogs = editCatalogs(root, catalogSpecs);
  const manifests = workspace.packages.flatMap((manifest) => {
    const version = versions.get(manifest.dir);
    const edits = ranges
      .filter((edit) => edit.manifest === manifest && !catalogEntry(root, edit.dependency))
      .map(
        ({ dependency: { name, kind }, to }): ManifestEdit => ({
          type: "set-dependency",
          name,
          kind,
          spec: to,
        }),
      );
    if (version !== undefined) edits.push({ type: "set-version", version });
    const base = manifest === root ? (catalogs[0]?.manifest ?? root) : manifest;
    return edits.length > 0 ? [editManifest(base, edits)] : [];
  });
  return [...catalogs, ...manifests];
}

function checkEditable(entry: CatalogEntry, spec: string): CatalogEntry {
  if (isEditable(entry)) return entry;
  throw new DiagnosticError({
    code: "manifest-edit",
    message: "this entry of the catalog cannot be edited safely",
    at: entry.at,
    hint: `write its range out plainly, so that it can become ${quote(spec)}`,
  });
}
