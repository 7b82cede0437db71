import { addTo } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import { instanceAt } from "@pkg/lockfile";
import {
  type CatalogEntry,
  catalogSpec,
  type Dependency,
  type EditedManifest,
  editManifest,
  type Manifest,
  type ManifestEdit,
  memberFinder,
  type Override,
} from "@pkg/manifest";
import { newestFirst, parseSpec, satisfies } from "@pkg/solver";
import { exactVersion } from "./additions.ts";
import { catalogEntry, editCatalogs, isEditable } from "./catalog-edits.ts";
import { importerPath, overrideReference } from "./describe.ts";
import { previousLockfile } from "./resolve.ts";
import type { Session } from "./session.ts";

/** The edits that move the named dependencies of these members, or their catalog entries, to the latest versions. */
export async function moveToLatest(
  session: Session,
  members: readonly Manifest[],
  isNamed: (name: string) => boolean,
): Promise<EditedManifest[]> {
  const { root } = session.workspace;
  const findMember = memberFinder(session.workspace);
  const moves = await Promise.all(
    members.flatMap((member) =>
      member.dependencies
        // A peer's range is a promise to others, which an update does not narrow.
        .filter(({ name, kind }) => kind !== "peer" && isNamed(name))
        .filter((dependency) => (findMember(member, dependency) ?? member) === member)
        .map(async (dependency) => ({
          member,
          dependency,
          spec: await latestSpec(session, member, dependency),
        })),
    ),
  );
  const catalogSpecs = new Map<CatalogEntry, string>();
  const edits = new Map<Manifest, ManifestEdit[]>();
  for (const { member, dependency, spec } of moves) {
    if (spec === undefined) continue;
    const { name, kind } = dependency;
    const entry = catalogEntry(root, dependency);
    const override = root.overrides.find((each) => each.target.name === name && isAbsolute(each));
    if (override || (entry && !isEditable(entry))) {
      const message = `${quote(name)} is not moved to ${spec}`;
      const cause = override
        ? "an override decides its version"
        : "its catalog entry cannot be edited safely";
      const at = override?.at ?? entry?.at;
      session.warnings.push({
        code: "not-updated",
        severity: "warning",
        message,
        at,
        cause,
        hint: "change it by hand",
      });
    } else if (entry) {
      catalogSpecs.set(entry, spec);
    } else {
      addTo(edits, member, { type: "set-dependency", name, kind, spec });
    }
  }
  // The root's manifest may hold the catalogs too, and then its own edits go on top of theirs.
  const catalogEdits = editCatalogs(root, catalogSpecs);
  const editedRoot = catalogEdits[0]?.manifest ?? root;
  return [
    ...catalogEdits,
    ...[...edits].map(([member, list]) => editManifest(member === root ? editedRoot : member, list)),
  ];
}

/** Whether it holds everywhere, whatever the manifests and catalogs say. */
function isAbsolute(override: Override): boolean {
  return override.parents.length === 0 && !override.target.range && overrideReference(override) === undefined;
}

/** The spec for the latest version, in the style of the present one. `undefined` where that needs no change. */
async function latestSpec(
  session: Session,
  member: Manifest,
  dependency: Dependency,
): Promise<string | undefined> {
  const { workspace } = session;
  const { name } = dependency;
  const spec = parseSpec(name, catalogSpec(workspace.root, dependency));
  const previous = previousLockfile(session);
  const pin = previous?.importers.get(importerPath(workspace, member))?.dependencies.get(name)?.pin;
  if (spec?.kind !== "range") return undefined;
  const latest = await exactVersion(session, { kind: "range", name: spec.name, range: "*" });

  const [, operator, floor] = /^([\^~]?)=?(\d+\.\d+\.\d+\S*)$/.exec(spec.range) ?? [];
  const current = floor ?? (previous && pin && instanceAt(previous, pin)?.package.version);
  // A prerelease may be ahead of `latest`, and an update never goes back.
  if (current !== undefined && newestFirst(current, latest) < 0) return undefined;
  if (floor === undefined ? satisfies(latest, spec.range) : floor === latest) return undefined;
  const range = `${operator ?? (spec.range.startsWith("~") ? "~" : "^")}${latest}`;
  return spec.name === name ? range : `npm:${spec.name}@${range}`;
}
